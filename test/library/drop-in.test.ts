import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as theirs from '@bomb.sh/tab';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as ours from '../../src/library/index.js';
import { sandbox } from '../support/fixtures.js';
import { Sandbox } from '../support/sandbox.js';
import { addCli, THEIRS, valuesIn } from './project.js';

/** Lines on which both libraries must print the same candidates, descriptions and directive. */
const SAME = {
  core: [
    ['', 'd', '-', '--', '--c', '-c', '-c ', '-c a', '-c=', '--config=', '--config a.js ', '--verbose dev '],
    ['dev', 'dev ', 'dev -', 'dev --', 'dev -p ', 'dev --port=3', 'dev --port 3000 ', 'dev --port 3000 --'],
    ['dev --open ', 'dev --verbose ', 'dev build --', 'dev build --level ', 'dev x '],
    ['copy ', 'copy src ', 'copy src dest ', 'copy --config a.js ', 'lint ', 'lint f1 f', 'cloud ', 'cloud node '],
    ['nothing', 'nothing ', 'nothing --'],
  ],
  cac: [
    ['-', '--config ', '--c', 'dev ', 'dev -', 'dev --', 'dev -p ', 'dev --port=', 'dev --config '],
    ['dev main ', 'dev main more ', 'dev --open ', 'build ', 'build --outDir '],
  ],
  citty: ['', 'l', '-', '--', '-c ', 'dev ', 'dev --', 'dev --port=3', 'lint sem', 'lint semi a.js '],
  commander: [
    ['', 'd', '-', '--', '--s', 'dev ', 'dev -', 'dev --', 'dev -p ', 'dev --level ', 'dev --level=w'],
    ['dev web ', 'db ', '-c file db '],
  ],
};

/** The differences that docs/authors.md lists: a line, and our candidates and directive for it. */
const DIFFERENT = {
  core: {
    'odd --d': '--dashed --dir :4',
    '--config=a.js dev --p': '--port :4',
    '--unknown dev --p': '--port :4',
    'dev --late ': 'assigned :4',
    'odd --free ': ':0',
    'dev build ': ':0',
    'odd --dir ': ':16',
    'odd --slow ': 'later :4',
    'odd --broken ': ':0',
    'dev --open --': '--port --late :4',
    'dev -c ': 'a.js b.js :4',
    '-vc ': 'a.js b.js :4',
    'dev -- --': ':4',
    'dev build -': '--level :4',
    'odd --out s': 'src/ :6',
    '--config --': '--config --verbose :4',
  },
  cac: {
    'd -p ': '3000 :4',
    'build --o': '--out-dir :4',
    'build --n': '--no-minify :4',
    'build --out-dir ': 'dist :4',
    'build --config ': 'root.js :4',
    'build web ': ':4',
    '--w': '--watch :4',
    d: 'dev :0',
    r: 'run :0',
    'r --w': '--watch :4',
    'push ': 'ios web :4',
    'push --mode ': 'dev prod :4',
    'push --log=': 'info warn :4',
    'push --from ': ':0',
  },
  citty: {
    'd -p ': '3000 :4',
    'lint --level ': 'warn error :4',
    'lint --out-dir x ': 'semi :4',
    'lint --': '--level --cache --no-cache --outDir :4',
    'lint sec': ':4',
    'dev --port 1 --': '--open :4',
  },
  commander: {
    'd -p ': '3000 :4',
    'dev --port 1 --l': ':4',
    'dev --config ': ':0',
    'help d': 'dev db :4',
  },
};

/** Answers every line in one process, as a program's own tests would. */
const REPLAY = `
const { log } = console;
const replies = {};
for (const line of JSON.parse(process.argv[2])) {
  const printed = (replies[line] = []);
  console.log = (text) => printed.push(text);
  try {
    process.argv = ['node', 'my-cli', 'complete', '--', ...line.split(' ')];
    await run(process.argv.slice(2));
  } catch {}
  await new Promise(setImmediate);
}
const shapes = [['root', tree], ...tree.commands].map(([key, { description, options, parent }]) => [
  key,
  { description, parent: parent?.value, options: Object.fromEntries([...options].map(([name, { alias }]) => [name, { alias }])) },
]);
log(JSON.stringify({ replies, commands: Object.fromEntries(shapes) }));`;

describe.each(Object.keys(SAME))('the %s program, with only its import changed', (kind) => {
  const results = {};
  let box;
  beforeAll(() => {
    box = new Sandbox();
    const source = readFileSync(join(import.meta.dirname, 'programs', `${kind}.js`), 'utf8') + REPLAY;
    const lines = JSON.stringify([...SAME[kind].flat(), ...Object.keys(DIFFERENT[kind])]);
    results.ours = JSON.parse(box.run(addCli(box, 'ours', source), [lines]).stdout);
    results.theirs = JSON.parse(box.run(addCli(box, 'theirs', source, THEIRS), [lines]).stdout);
  });
  afterAll(() => box.dispose());

  test('prints what it printed before', () => {
    // commander's inherited options come in another order, which no shell shows.
    const ordered = (reply) => (kind === 'commander' ? reply.toSorted() : reply);
    const pick = ({ replies }) => Object.fromEntries(SAME[kind].flat().map((line) => [line, ordered(replies[line])]));
    expect(pick(results.ours)).toEqual(pick(results.theirs));
  });

  test('differs where it is meant to', () => {
    const brief = ({ replies }, line) => replies[line].map((text) => text.split('\t')[0]).join(' ');
    for (const [line, expected] of Object.entries(DIFFERENT[kind])) {
      expect(brief(results.ours, line), line).toBe(expected);
      expect(brief(results.theirs, line), line).not.toBe(expected);
    }
  });

  test('finds its commands and options under the same keys', () => {
    const { odd: _odd, lint: _lint, ...expected } = results.theirs.commands;
    expect(results.ours.commands).toMatchObject(expected);
  });
});

test('every export is there, and the classes hold the same fields', () => {
  expect(Object.keys(ours)).toEqual(expect.arrayContaining(Object.keys(theirs)));
  expect(ours.ShellCompDirective).toEqual(theirs.ShellCompDirective);
  const fields = ({ RootCommand, Command, Option, Argument }) => {
    const command = new Command('a', 'b');
    const made = [
      new RootCommand(),
      command,
      new Option(command, 'c', 'd', undefined, 'e', true),
      new Argument(command, 'f'),
    ];
    return made.map((object) => JSON.parse(JSON.stringify(object)));
  };
  expect(fields(ours)).toEqual(fields(theirs));
  for (const { script, default: t } of [ours, theirs]) {
    expect(() => script('csh', 'a', 'a')).toThrow('Unsupported shell');
    expect(() => t.setup('a', 'a', 'csh')).toThrow('Unsupported shell');
  }
});

test('parse ends the process after a handler that hangs, and replies even if the program exits first', () => {
  const box = sandbox();
  const path = addCli(
    box,
    'my-cli',
    `import t from 'tabd';
t.command('dev', '');
t.argument('x', (complete) => (complete('early'), new Promise(() => setInterval(() => {}, 100))));
t.parse(process.argv.slice(4));
if (process.env.EXIT) process.exit(0);`,
  );
  for (const env of [{}, { EXIT: '1' }]) {
    expect(box.run(path, ['complete', '--', ''], { env })).toMatchObject({ status: 0, stdout: 'dev\t\nearly\t\n:4\n' });
  }
});

describe.each(
  Object.entries({
    cac: `import cac from 'cac';
const cli = cac('my-cli').help();
cli.command('[file]').option('--env <env>', '');
await tab(cli);
cli.parse();
work();`,
    citty: `import { runMain } from 'citty';
const main = { meta: { name: 'my-cli' }, args: { file: { type: 'positional' }, env: { type: 'string', required: true } }, setup: work };
await tab(main);
runMain(main);`,
    commander: `import { program } from 'commander';
program.name('my-cli').argument('<file>').requiredOption('--env <env>').hook('preAction', work).action(() => {});
tab(program);
program.parse();`,
  }),
)('a single-command program on %s', (kind, body) => {
  test('does none of its work on a TAB, and still runs', () => {
    const box = sandbox();
    const path = addCli(
      box,
      'my-cli',
      `import tab from 'tabd/${kind}';\nconst work = () => console.log('ran');\n${body}`,
    );
    expect(box.run(path, ['complete', '--', '-h', '--e'])).toMatchObject({ status: 0, stdout: '--env\t\n:4\n' });
    expect(valuesIn(box.run(path, ['__complete', '--e']).stdout)).toEqual(['--env']);
    expect(box.run(path, ['complete', 'zsh']).stdout).toMatch(/^#compdef my-cli\n/);
    expect(box.run(path, ['complete', 'zsh', '--instructions']).stdout).toContain('my-cli complete zsh >');
    expect(box.run(path, ['complete', '--env', 'x']).stdout).toBe('ran\n');
    expect(box.run(path, ['a.txt', '--env', 'x']).stdout).toBe('ran\n');
  });
});
