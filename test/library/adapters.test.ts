import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Sandbox } from '../support/sandbox.js';
import { withPacked } from './packed.js';

let box;
let count = 0;
beforeAll(() => {
  box = withPacked(new Sandbox()).write({ 'package.json': { type: 'module' } });
});
afterAll(() => box.dispose());

function program(source, ending = 'js') {
  const file = `${count++}/my-cli.${ending}`;
  box.write({ [file]: source });
  return (line, options) => box.run('node', [file, ...line.split(' ')], options);
}

const brief = (reply) => reply.trim().replace(/\t.*/g, '').replaceAll('\n', ' ');

/** Asks about every line in one process, as a program's own tests would. `source` defines `ask(args)`. */
function expectOffers(source, expected) {
  const run = program(`${source}
const [{ log }, replies] = [console, {}];
for (const line of ${JSON.stringify(Object.keys(expected))}) {
  replies[line] = '';
  console.log = (text) => (replies[line] += text + '\\n');
  await ask(['complete', '--', ...line.split(' ')]);
}
log(JSON.stringify(replies));`);
  const { stdout, stderr } = run('test');
  expect(stderr).toBe('');
  const replies = Object.entries(JSON.parse(stdout)).map(([line, reply]) => [line, brief(reply)]);
  expect(Object.fromEntries(replies)).toEqual(expected);
}

describe.each(['yargs', 'yargs17'])('%s', (yargs) => {
  const head = `import yargs from '${yargs}';\nimport tab from 'tabd-complete/yargs';`;

  test('is read with its builders, aliases, types and default command', () => {
    const source = `${head}
const cli = yargs([]).version(false).alias('h', 'help')
  .option('config', { alias: 'c', type: 'string' })
  .option('top', { type: 'boolean', global: false })
  .command(['deploy <app> [rest..]', 'ship'], 'Deploy', (y) => y
    .positional('app', { choices: ['web', 'worker'] })
    .option('env', { alias: 'e', choices: ['dev', 'prod'] })
    .option('dry-run', { type: 'boolean', conflicts: 'tag' })
    .option('tag', { type: 'array', choices: [1, 2] })
    .option('cache', { default: true })
    .option('secret', { hidden: true, type: 'string', choices: ['sesame'] })
    .argv)
  .command('db', 'Database', async (y) => (await null, y.command({ command: 'seed', describe: 'Seed', builder: { count: { type: 'number' } } })))
  .command('internal', false, { level: { choices: ['high'] } })
  .command('$0 [mode]', 'Run', (y) => y.positional('mode', { choices: ['fast'] }).boolean('watch'));
const tree = tab(cli, { subCommands: { deploy: { args: { rest: (complete) => complete('more') } } } });
tree.options.get('config').handler = (complete) => complete('a.json');
tree.commands.get('db seed').options.get('count').handler = (complete) => complete('10');
const ask = (args) => cli.parseAsync(args);`;
    expectOffers(source, {
      '': 'deploy db fast :4',
      '--': '--help --config --top --watch :4',
      'ship ': 'web worker :4',
      'deploy web x ': 'more :4',
      'deploy --': '--help --config --env --dry-run --tag --cache --no-cache :4',
      'deploy -e ': 'dev prod :4',
      'deploy --dry-run --t': ':4',
      'deploy --dryRun we': 'web :4',
      'deploy --tag 1 ': '1 2 web worker :4',
      'deploy --secret ': 'sesame :4',
      'db ': 'seed :4',
      'db seed --': '--help --config --count :4',
      'db seed --count ': '10 :4',
      'db seed -c ': 'a.json :4',
      'internal --level ': 'high :4',
    });
  });

  test('answers within parseSync, runs no middleware, and outlives a builder that throws', () => {
    const run = program(`${head}
const cli = yargs(process.argv.slice(2)).scriptName('tool').demandOption('env').middleware(() => console.log('ran'), true)
  .command('bad', '', () => { throw new Error('oops') }).command('good', '', () => console.log('a banner'));
tab(cli);
console.log(cli.parseSync());`);
    const { status, stdout, stderr } = run('complete -- ');
    expect([status, brief(stdout), stderr]).toEqual([
      0,
      'bad good :4',
      expect.stringContaining('the command bad: oops'),
    ]);
    expect(run('complete zsh').stdout).toMatch(/^#compdef tool\n/);
  });
});

test.each(['argv', 'parse()'])("yargs 17's shared instance answers in .%s", (call) => {
  const source = `const yargs = require('yargs17');
yargs.command('dev', '', { env: { choices: ['prod'] } });
require('tabd-complete/yargs')(yargs);
console.log(yargs.${call});`;
  expect(program(source, 'cjs')('complete -- dev --env=').stdout).toBe('prod\t\n:4\n');
});

test("parseArgs's options complete, with the values that are given for them", () => {
  const run = program(
    `const tab = require('tabd-complete/parse-args');
const options = {
  env: { type: 'string', short: 'e', description: 'Where', choices: ['prod'] },
  tag: { type: 'string', multiple: true },
  color: { type: 'boolean' },
};
tab({ options, allowNegative: true }, { completers: { tag: () => ['v1'] }, commands: [{ name: 'ship' }] });
console.log('ran');`,
    'cjs',
  );
  expect(run('complete -- ship --tag a --').stdout).toBe('--env\tWhere\n--tag\t\n--color\t\n--no-color\t\n:4\n');
  expect(['-e ', '--tag=', ''].map((line) => brief(run(`complete -- ${line}`).stdout))).toEqual([
    'prod :4',
    'v1 :4',
    'ship :4',
  ]);
});

test("commander's default command completes at its parent, and nowhere else", () => {
  const source = `import { Argument, Command } from 'commander';
import tab from 'tabd-complete/commander';
const cli = new Command('my-cli').helpOption(false).helpCommand(false).option('--verbose');
cli.command('serve', { isDefault: true }).option('--port <n>').addArgument(new Argument('[app]').choices(['web']));
cli.command('db').command('status', { isDefault: true, hidden: true }).option('--json');
tab(cli, { subCommands: { serve: { options: { port: (complete) => complete('3000') } } } });
const ask = (args) => cli.parseAsync(args, { from: 'user' });`;
  expectOffers(source, {
    '': 'serve db web :4',
    '--': '--verbose --port :4',
    '--port ': '3000 :4',
    'web --p': '--port :4',
    'db --': '--json --verbose :4',
  });
});

test("citty's lazy and default commands get the handlers that were assigned before they loaded", () => {
  const source = `import { runCommand } from 'citty';
import tab from 'tabd-complete/citty';
const main = { default: 'dev', subCommands: () => ({ dev: async () => ({ args: { port: { type: 'string' }, app: { type: 'positional' } } }) }) };
const tree = await tab(main);
tree.commands.get('dev').options.get('port').handler = (complete) => complete('3000');
tree.commands.get('dev').arguments.get('app').handler = (complete) => complete('web');
tree.commands.get('dev').option('extra', '');
tree.commands.get('gone')?.option('x', '');
const ask = (rawArgs) => runCommand(main, { rawArgs });`;
  expectOffers(source, { '': 'dev web :4', 'dev --port ': '3000 :4', '--': '--port --extra :4' });
});

/** Each has the option `--cwd <dir>`, the command `dev`, and work that a request must not run. */
const PROGRAMS = {
  commander: `const { Command } = await import('commander');
const cli = new Command('my-cli').option('--cwd <dir>');
cli.command('dev').option('--port <n>');
(await import('tabd-complete/commander')).default(cli, config);
cli.parse();`,
  cac: `const cli = (await import('cac')).cac('my-cli').option('--cwd <dir>', '');
cli.command('dev').option('--port <n>', '');
await (await import('tabd-complete/cac')).default(cli, config);
cli.parse();`,
  citty: `const dev = { args: { port: { type: 'string' } } };
const main = { meta: { name: 'my-cli' }, args: { cwd: { type: 'string' } }, subCommands: { dev }, setup: work };
await (await import('tabd-complete/citty')).default(main, config);
await (await import('citty')).runMain(main);`,
  yargs: `const cli = (await import('yargs')).default(process.argv.slice(2)).scriptName('my-cli');
(await import('tabd-complete/yargs')).default(cli.string('cwd').command('dev', '', { port: { type: 'string' } }), config);
cli.parse();`,
  handleCompletion: `const commands = [{ name: 'dev', options: [{ names: ['--port'], value: { *complete() { yield '3000'; process.exit(3) } } }] }];
await (await import('tabd-complete')).handleCompletion({ name: 'my-cli', options: [{ names: ['--cwd'], value: {} }], commands }, config);`,
};

test.each(Object.entries(PROGRAMS))(
  '%s answers past a wrapped console.log, a root option and an exit',
  (_name, body) => {
    const run = program(`const { log } = console;
console.log = (...parts) => log('[app]', ...parts);
const work = () => log('ran');
const port = (complete) => { complete('3000'); process.exit(3) };
const config = { completionCommandName: 'shell-setup', subCommands: { dev: { options: { port } } } };
${body}
work();`);
    expect(run('--cwd . complete -- dev --port=')).toMatchObject({ status: 0, stdout: '3000\t\n:4\n' });
    expect(run('complete -- shell-setup --shell z')).toMatchObject({ status: 0, stdout: 'zsh\t\n:4\n' });
    const { status, stdout } = run('--cwd=. shell-setup --shell zsh');
    expect([status, stdout.split('\n')[0], stdout.includes('ran\n')]).toEqual([0, '#compdef my-cli', false]);
  },
);

test('the script command writes a file, but over nothing else, and names what is wrong', () => {
  const run = program(`${PROGRAMS.commander.replace('config', '{}')}`);
  box.write({ rc: 'mine\n' });
  for (const flag of ['-o', '--output'])
    expect(run(`complete fish ${flag} new/script`)).toMatchObject({ status: 0, stdout: '' });
  expect(readFileSync(join(box.project, 'new/script'), 'utf8')).toBe(run('complete fish').stdout);
  expect(run('complete --help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--output, -o <file>') });
  for (const [line, cause] of Object.entries({
    'zsh -o rc': 'rc holds something else',
    'zsh -o new': 'EISDIR',
    '--shell': "'--shell <value>' argument missing",
    'zsh bash': 'Unexpected argument "bash"',
    csh: 'Unsupported shell "csh"',
  })) {
    const { status, stderr } = run(`complete ${line}`);
    expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`^my-cli: .*${cause}.*\n$`))]);
  }
  expect(readFileSync(join(box.project, 'rc'), 'utf8')).toBe('mine\n');
});

test.each(['js', 'cjs'])('setup with a bad shell ends in one line, in a .%s file', (ending) => {
  const load = ending === 'js' ? "import t from 'tabd-complete'" : "const t = require('tabd-complete').default";
  const run = program(`${load};\nt.setup('my-cli', 'my-cli', process.argv[3]);\nconsole.log('ran');`, ending);
  const stderr = expect.stringMatching(/^my-cli: Unsupported shell "csh"; choose one of: .*\n$/);
  expect(run('complete csh')).toMatchObject({ status: 1, stdout: '', stderr });
});

test('a definition keeps its order, asks for no space, and takes an extension with its dot', () => {
  const run = program(`import { handleCompletion } from 'tabd-complete';
await handleCompletion({ name: 'my-cli', positionals: [
  { choices: ['b', 'a'], keepOrder: true }, { complete: () => ['git@'], noSpace: true }, { files: { extensions: ['.json'] } },
] });`);
  const replies = ['', 'a ', 'a b '].map((line) => brief(run(`complete -- ${line}`).stdout));
  expect(replies).toEqual(['b a :36', 'git@ :6', 'json :8']);
});
