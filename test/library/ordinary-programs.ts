/**
 * Programs in which `COMPLETION` stands for the lines that add completion, and lines to run them with. `show` prints
 * what a program made of its arguments.
 */
interface Fixture {
  source: string;
  completion: string;
  lines: string[];
}

const commander = (body: string, lines: string[], from = 'commander', config = ''): Fixture => ({
  source: `import { Command } from '${from}';\nconst cli = new Command('my-cli');\n${body}\nCOMPLETION\ncli.parse();`,
  completion: `(await import('tabd-complete/commander')).default(cli, { ${config} });`,
  lines,
});

const cac = (body: string, lines: string[], from = 'cac'): Fixture => ({
  source: `import { cac } from '${from}';\nconst cli = cac('my-cli').help();\n${body}\nCOMPLETION\nshow(cli.parse());`,
  completion: `await (await import('tabd-complete/cac')).default(cli);`,
  lines,
});

const citty = (main: string, lines: string[], from = 'citty', more = ''): Fixture => ({
  source: `import { runMain } from '${from}';
const run = ({ args }) => show(args);
const main = { meta: { name: 'my-cli' }, ${main} };\nCOMPLETION\nawait runMain(main);`,
  completion: `const tree = await (await import('tabd-complete/citty')).default(main); ${more}`,
  lines,
});

const yargs = (chain: string, lines: string[], from = 'yargs'): Fixture => ({
  source: `import yargs from '${from}';
const cli = yargs(process.argv.slice(2)).scriptName('my-cli')${chain};\nCOMPLETION\nshow(cli.parseSync());`,
  completion: `(await import('tabd-complete/yargs')).default(cli);`,
  lines,
});

const byHand = (completion: string, lines: string[], before = ''): Fixture => ({
  source: `${before}\nCOMPLETION\nshow(process.argv.slice(2));`,
  completion: `const { handleCompletion } = await import('tabd-complete');\n${completion}`,
  lines,
});

export const FIXTURES: Record<string, Fixture> = {
  'commander with no subcommands': commander(
    `cli.option('-i').argument('[files...]').action((files) => show(files));`,
    ['a.txt', '--help', 'help', 'complete', 'complete a.txt', '-i complete -- a.txt'],
  ),
  'commander 13 that reads its arguments afterwards': commander(
    `cli.allowExcessArguments(); process.on('exit', () => show(cli.args));`,
    ['', 'a.txt b.txt'],
    'commander13',
  ),
  'commander with a default command': commander(
    `cli.option('--mode <mode>').command('serve [dir]', { isDefault: true }).action((dir) => show(dir, cli.opts()));`,
    ['complete', '--help', '--mode complete zsh', '-- complete zsh'],
  ),
  'commander with its own complete': commander(`cli.option('-q').command('complete <id>').action((id) => show(id));`, [
    'complete 17',
    'complete',
    'complete --help',
    '-q complete -- -5',
    'complet',
  ]),
  'commander with the script command off': commander(
    `cli.command('dev');`,
    ['complete zsh'],
    'commander',
    'completionCommandName: false',
  ),
  'cac with its own complete': cac(`cli.command('complete <id>').option('--shell <name>', '').action(show);`, [
    'complete 17',
    'complete 17 --shell zsh',
    '--help',
  ]),
  'cac 6 with a default command': cac(
    `cli.command('[...files]').action(show);`,
    ['complete', 'complete a', '-h'],
    'cac6',
  ),
  'citty that reads args._': citty(`args: { loud: { type: 'boolean' } }, run`, [
    'a.txt',
    '--loud complete',
    '--help',
    '',
  ]),
  'citty with lazy commands': citty(
    `subCommands: { dev: async () => (show('loading dev'), { args: { port: {} }, run }), broken: () => import('./missing.js') }`,
    ['dev', 'dev complete'],
    'citty',
    `tree.commands.get('dev').options.get('port').handler = () => {};`,
  ),
  'citty 0.1 with subcommands': citty(`subCommands: { dev: { run } }`, ['dev a', '--help', 'nothing'], 'citty1'),
  'yargs with a default command': yargs(
    `.command('$0 [file]', 'Run', (y) => (show('building'), y)).command('dev', 'Serve', () => show('dev')).strict()`,
    ['a.txt', 'complete', 'dev', '--help', '--get-yargs-completions d'],
  ),
  'yargs 17 with its own completion': yargs(
    `.command('dev', 'Serve').completion()`,
    ['completion', 'dev x'],
    'yargs17',
  ),
  'a definition with a positional': byHand(
    `await handleCompletion({ name: 'my-cli', positionals: [{ name: 'word' }] });`,
    ['completion', 'completion a.txt', 'completion --help', 'complete zsh a.txt'],
  ),
  'a definition that takes any file': byHand(`await handleCompletion({ name: 'my-cli' });`, ['completion']),
  'a renamed script command, and a string for exec': byHand(
    `await handleCompletion({ name: 'my-cli', commands: [{ name: 'tag', positionals: [{ exec: 'git tag' }] }] },
      { completionCommandName: 'completions' });`,
    ['completion zsh', 'complete zsh', 'tag'],
  ),
  parseArgs: byHand(
    `await (await import('tabd-complete/parse-args')).default(config);`,
    ['completion', '-e complete zsh'],
    `const config = { options: { env: { type: 'string', short: 'e' } }, allowPositionals: true };`,
  ),
  'schemas with a date and a computed default': byHand(
    `const [{ fromJsonSchema }, { fromZod }] = [await import('tabd-complete/json-schema'), await import('tabd-complete/zod')];
    const unreadable = { '~standard': { jsonSchema: { input() { throw new Error('no') } } } };
    const commands = [fromJsonSchema(dated, { name: 'a' }), fromZod(computed, { name: 'b' }), fromJsonSchema(unreadable, { name: 'c' })];
    await handleCompletion({ name: 'my-cli', commands });`,
    ['a'],
    `import * as z from 'zod';
    const dated = z.object({ since: z.date(), big: z.bigint() });
    const computed = z.object({ id: z.string().default(() => (show('asked'), 'x')) });`,
  ),
};
