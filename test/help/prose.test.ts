import { expect, test } from 'vitest';
import { readHelp } from '../../src/help/read.js';
import { complete } from '../../src/spec/engine.js';
import { app, printing } from '../values/support.js';

const FLAGS = 'Options:\n  --loud    Say more\n  --slow    Take time\n';
const offered = (page, ...words) =>
  complete(readHelp(page, ['kiln']).command, words).candidates.map(({ value }) => value);

test.each([
  [
    'a sentence',
    `Usage\n  $ kiln <heat>\n\n  Heat can be:\n    low | mid | high | 1.2\n\n${FLAGS}`,
    ['low', 'mid', 'high'],
  ],
  [
    'a default command',
    `Usage:\n  $ kiln [heat]\n\nCommands:\n  [heat]  How hot. Available: low | high\n\n${FLAGS}`,
    ['low', 'high'],
  ],
  [
    'a shortcut',
    'Commands:\n  heat  Warm it\n  cool  Cool it\n\nAliases\n  fire -> kiln heat && kiln cool\n',
    ['heat', 'cool', 'fire'],
  ],
  ['a label', 'usage:\n  heat:  kiln [heat] -t temp\n  cool:  kiln cool -t temp\n', ['heat', 'cool']],
  [
    'no table of values',
    `Usage: kiln <command>\n\nCommands:\n  heat  Warm it\n\n${FLAGS}\nGlazes:\n  ash  A grey one\n`,
    ['heat'],
  ],
])('the first word comes from %s', (_, page, expected) => {
  expect(offered(page, '')).toEqual(expected);
});

test.each(['--env', '--project-name', '--log-level'])('no subcommand is offered as the value of %s', (flag) => {
  const page = `Commands:\n  heat  Warm it\n\n${FLAGS}  ${flag}    Choose one\n`;
  expect([offered(page, flag, ''), offered(page, '--loud', '')]).toEqual([[], ['heat']]);
});

test("tsc's values complete in the letter case that was typed", async () => {
  const box = app().tool(
    'tsc',
    printing('Options:\n  --target <v>  Which (choices: "es5", "esnext")\n  --help  Help\n'),
  );
  expect(await box.valuesOf('npx tsc --target ES')).toEqual(['ES5', 'ESnext']);
});
