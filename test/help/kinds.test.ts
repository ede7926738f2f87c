// Layouts and phrases that real tools use, each on a made-up page.
import { describe, expect, test } from 'vitest';
import { app } from '../values/support.js';
import { choicesOf, commandNames, commandOf, flagNames, offered, optionOf } from './pages.js';

const COMMANDS = 'Commands:\n  heat  Warm it\n  cool  Cool it\n';

describe('commands', () => {
  test.each([
    ['"Getting started"', 'Usage: kiln <command>\n\nGETTING STARTED\n  heat  Warm it\n\nLATER\n  cool  Cool it\n'],
    [
      'names over their descriptions, after the flags',
      'Usage: kiln COMMAND\n\nOptions:\n  --loud  Say more\n\nFiring:\n    heat\n        Warm it\n    cool\n        Cool it\n',
    ],
    ['a list of actions', 'Usage: kiln <action>\n\nWhere <action> is one of:\n  heat, cool\n'],
    [
      "rows that start with a scoped package's bare name",
      'Usage: @clay/oven <command>\n\nCommands:\n  oven heat  Warm it\n  oven cool  Cool it\n',
    ],
  ])('are read from %s', (_, page) => {
    expect(commandNames(page)).toEqual(['heat', 'cool']);
  });

  test('are not read from the examples under "Getting started"', () => {
    const page = `Usage: kiln <command>\n\nGetting started:\n  npm install  Get it first\n\n${COMMANDS}`;
    expect(commandNames(page)).toEqual(['heat', 'cool']);
  });

  test.each([
    'kiln heat [dir]\n  Warm it\n\n  --high  Very hot\n\nkiln cool\n  Cool it\n\n  --fast  With a fan\n',
    'Commands:\n  heat [dir]  Warm it\n    --high    Very hot\n\n  cool        Cool it\n    --fast    With a fan\n',
  ])('own the flags that are indented below them: %j', (page) => {
    const flags = (...words) => offered(commandOf(page), ...words, '--');
    expect([flags(), flags('heat'), flags('cool')]).toEqual([[], ['--high'], ['--fast']]);
  });

  test("in a namespace are read from the namespace's own page, once its colon is typed", async () => {
    const pages = {
      '--help': 'Commands:\n  glaze  Work with glazes\n  heat   Warm it',
      'glaze --help': 'Commands:\n  glaze:mix  Stir one\n  glaze:dip  Apply one',
      'glaze:mix --help': 'Usage: kiln glaze:mix [options]\n\nOptions:\n  --thin  Add water',
    };
    const box = app({}).tool('kiln', `console.log(${JSON.stringify(pages)}[process.argv.slice(2).join(' ')] ?? '')`);
    expect(await box.valuesOf('pnpm kiln glaze:')).toEqual(['glaze:mix', 'glaze:dip']);
    expect(await box.valuesOf('pnpm kiln glaze:mix --')).toEqual(['--thin']);
    expect(await box.valuesOf('pnpm kiln glaze ')).toEqual([]);
  });
});

describe('flags', () => {
  const DASHLESS =
    'Options\n\nall    The same as --clay=all --glaze=all\nclay   The body, or see --all\nglaze  The coat\n';

  test('may be listed without their dashes, if descriptions write several of them with dashes', () => {
    expect(flagNames(DASHLESS)).toEqual(['--all', '--clay', '--glaze']);
    expect(commandOf(DASHLESS.replace('--glaze=all', ''))?.options ?? []).toEqual([]);
  });

  test('are not taken from an example that wraps', () => {
    const page =
      'Options:\n  --skip <tag>  Leave out\n\nExamples:\n  kiln heat a.pot   Warm all but\n  --only=wet        the wet ones\n';
    expect(flagNames(page)).toEqual(['--skip']);
  });

  test.each(['--pots file ...   The pots', '--pots     NAME  the pots'])('%s has a placeholder', (row) => {
    expect(optionOf(row).value.name).toMatch(/^(?:file|NAME)$/);
  });

  const after = (row, rest = '') => offered(commandOf(`${COMMANDS}\nOptions:\n  ${row}\n${rest}`), '--it', '');

  test.each([
    'How many shelves to fill',
    'Where to write the log',
    'Clay to use',
    'Studio name',
    'Set the temperature',
    'Only pots since this date',
    'Tries up to <n> times',
    '[default=None] the cooling method',
  ])('"%s" describes a value, so no subcommand is offered for it', (description) => {
    expect(after(`--it  ${description}`)).toEqual([]);
  });

  test.each([
    'Whether to use a fan',
    'Print the name',
    'Set the runner to use gas',
    'Open the door (Front, Back or Side)',
  ])('"%s" describes a switch', (description) => {
    expect(after(`--it  ${description}`)).toEqual(['heat', 'cool']);
  });

  test.each(['kiln --it=wet', 'kiln --it 4', 'kiln --it A=1', 'kiln --it wet heat'])(
    '"%s" shows a value',
    (example) => {
      expect(after('--it  Wetness', `\nExamples:\n  ${example}\n`)).toEqual([]);
    },
  );

  test('an example with a command or an argument after the flag shows no value', () => {
    expect(after('--it  Wetness', '\nExamples:\n  kiln --it heat\n  kiln cool --it a.pot\n')).toEqual(['heat', 'cool']);
  });

  test('where switches are marked [boolean], a flag with no mark takes a value', () => {
    expect(after('--it  Wetness', '  --help  Show help  [boolean]\n')).toEqual([]);
  });

  test('no subcommand is offered beside the listed values of an optional one', () => {
    expect(after('--it [name]  Format (plain, fancy)')).toEqual(['plain', 'fancy']);
  });
});

describe('values', () => {
  test.each([
    ['--heat <level>  How hot. Allowed levels low, mid, high. Default: low', ['low', 'mid', 'high']],
    ['--format <fmt>  Output as json, yaml or table', ['json', 'yaml', 'table']],
    ['--sort <key>  Sort by age, size or weight', ['age', 'size', 'weight']],
    ['--ref-type <branch|tag>  What to follow', ['branch', 'tag']],
    [
      '--coat  Also takes a path to one.\n\n        default  The usual\n        ash      A grey\n        tenmokus A brown',
      ['default', 'ash', 'tenmokus'],
    ],
  ])('are read from %j', (row, expected) => {
    expect(commandOf(`Options:\n  ${row}\n`).options[0].value.choices.map((one) => one.value ?? one)).toEqual(expected);
  });

  test.each([
    '--at <host:port|socket>  Where',
    '--from <tag|sha>  The start',
    '--size <WxH|preset>  How large',
    "--tint <color>  A color in the format 'rgb' or 'rrggbb'",
    '--via <proxy>  As in [http|https]://host',
    '--wait <time>  A number with a unit (ms, s, m, h)',
    '--open  Open it when `--report` is either `lcov` or `html`.',
    '--addon <name>  See the `kiln addon <add|rm>` command.',
    '--list  Prints the available glazes (built-in and user-defined)',
    '--extra-config <it>  More settings: shelves, burners, ...',
    '--sign <it>  Use dot notation. Available keys: name, stamp',
  ])('are not read from %j', (row) => {
    expect(choicesOf(row)).toBeUndefined();
  });
});
