import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { app, printing } from '../values/support.js';

const program = (code, files = {}, script = 'node go.ts') =>
  app({ 'package.json': { scripts: { go: script } }, 'go.ts': code, ...files });

test.each(
  Object.entries({
    parseArgs: `import util from 'node:util'; const options = { dry: { type: 'boolean' }, tag: { type: 'string' } } as const; util.parseArgs({ options });`,
    'parseArgs by another name': `import { parseArgs as read } from 'util'; read({ options: { dry: {}, tag: {} } });`,
    commander: `import { Command, Option } from 'commander'; const p = new Command('go'); p.option('--dry'); p.requiredOption('--tag <t>').addOption(new Option('--hid').hideHelp());`,
    "commander's program": `const { program } = require('commander'); program.name('go').option('--dry', 'Only say').option('--tag [t]').parse();`,
    cac: `import cac from 'cac'; const cli = cac(); cli.option('--dry', ''); cli.command('[root]').option('--tag <t>', '');`,
    sade: `import sade from 'sade'; sade('go', true).option('--dry', 'x').option('--tag', 'y');`,
    yargs: `import yargs from 'yargs'; console.count('x'); yargs(process.argv).boolean('dry').options({ tag: { type: 'string' } }).argv;`,
    'required yargs': `require('yargs/yargs')(process.argv.slice(2)).option('dry', { type: 'boolean' }).string(['tag']);`,
    citty: `import { defineCommand, runMain } from 'citty'; runMain(defineCommand({ args: { to: { type: 'positional' }, dry: { type: 'boolean' }, tag: { type: 'string' } } }));`,
    minimist: `import parse from 'minimist'; parse(process.argv.slice(2), { boolean: 'dry', default: { tag: 'next' } });`,
    'minimist with no options': `const args = require('minimist')(process.argv.slice(2)); args._; args.dry; const { tag } = args;`,
    zx: `import { argv } from 'zx'; argv.dry; argv['tag'];`,
    arg: `import arg from 'arg'; arg({ '--dry': Boolean, '--tag': String });`,
    meow: `import meow from 'meow'; meow('help', { flags: { dry: { type: 'boolean' }, tag: { type: 'string' } } });`,
    includes: `const given = new Set(process.argv.slice(2)); given.has('--dry'); process.argv.indexOf('--tag'); run(['--no']); output.includes('--no');`,
    comparisons: `for (const word of process.argv) { if (word === '--dry') {} switch (word) { case '--tag': } } other === '--no';`,
    helpers: `const has = (flag) => process.argv.includes(flag); const git = (...args) => spawn('git', args); has('--dry'); has('--tag'); git('--no');`,
  }),
)('flags are read from %s', async (_, code) => {
  expect(await program(code).valuesOf('pnpm go --')).toEqual(['--dry', '--tag']);
});

describe.each(
  Object.entries({
    commander: `import { Command, Option } from 'commander'; import { seed } from './seed.js';
      const program = new Command();
      program.command('deploy <to>').description('Send it').addOption(new Option('-e, --env <name>').choices(['qa', 'live']));
      program.addCommand(seed);`,
    yargs: `import yargs from 'yargs';
      yargs().command('deploy <to>', 'Send it', (y) => y.option('env', { alias: 'e', choices: ['qa', 'live'] }))
        .command({ command: 'seed', builder(y) { y.boolean('fresh') } });`,
    Runa: `import { defineCLI, defineCommand } from '@runa-cmd/core';
      const options = { env: z.enum(['qa', 'live']).optional().describe('Where') };
      const deploy = defineCommand({ meta: { description: 'Send it', options: { env: { alias: ['-e'] } } }, options });
      defineCLI({ commands: { deploy, seed: defineCommand({ meta: {}, options: { fresh: z.boolean() } }) } }).run();`,
    citty: `import { defineCommand, runMain } from 'citty';
      const deploy = defineCommand({ meta: { description: 'Send it' }, args: { env: { type: 'enum', alias: 'e', options: ['qa', 'live'] } } });
      runMain(defineCommand({ subCommands: { deploy, seed: () => import('./lazy').then((m) => m.default) } }));`,
  }),
)('%s', (_, code) => {
  test('gives subcommands, each with its own flags and choices', async () => {
    const box = program(code, {
      'seed.ts': "import { Command } from 'commander'; export const seed = new Command('seed').option('--fresh');",
      'lazy.ts': "export default defineCommand({ args: { fresh: { type: 'boolean' } } });",
    });
    expect((await box.complete('pnpm go ')).candidates).toMatchObject([
      { value: 'deploy', description: 'Send it' },
      { value: 'seed' },
    ]);
    expect(await box.valuesOf('pnpm go deploy -e ')).toEqual(['qa', 'live']);
    expect(await box.valuesOf('pnpm go seed --')).toEqual(['--fresh']);
  });
});

test.each([
  'node --env-file .env go.ts',
  'tsx watch go.ts',
  'bun run go.ts',
  'ts-node -P t.json go',
  'c8 node ./go.ts',
])('behind `%s` the file is read, and neither it nor its runner is run', async (script) => {
  const box = program('', {}, script).tool('tsx', printing('Options:\n  --no-cache  x\n')).tool('c8', '');
  const mark = join(box.project, 'ran');
  box.write({ 'go.ts': `require('fs').writeFileSync('${mark}', ''); process.argv.includes('--dry');` });
  expect(await box.valuesOf('pnpm go --')).toEqual(['--dry']);
  expect([existsSync(mark), box.runs()]).toEqual([false, []]);
});

test('an entry that only imports is followed, and a program with flags does not get those of its imports', async () => {
  const box = program("import './cli.js';", { 'cli.js': "process.argv.includes('--inner');" });
  expect(await box.valuesOf('pnpm go --')).toEqual(['--inner']);
  box.write({ 'go.ts': "import './cli.js'; process.argv.includes('--own');" });
  expect(await box.valuesOf('pnpm go --')).toEqual(['--own']);
});

test('a program that is broken or shows no flags gets files', async () => {
  const { values, files, notes } = await program('const = ;').complete('pnpm go --');
  expect([values, files, notes]).toEqual([[], true, expect.stringContaining('go.ts cannot be read')]);
});

test('an installed tool with no help is read too, unless it is denied', async () => {
  const box = app().addTool('quiet', "if (process.argv.includes('--staged')) process.exit(0);");
  expect(await box.valuesOf('pnpm quiet --')).toEqual(['--staged']);
  const settings = { deny: ['quiet'], allow: {}, help: true };
  expect(await box.valuesOf('pnpm quiet --', { settings })).toEqual([]);
});

test.each([
  "const handlers = { sow() {}, 'reap-all': reap }; const [name] = process.argv.slice(2); handlers[name]();",
  "const argv = require('minimist')(process.argv.slice(2)); switch (argv._[0]) { case 'sow': case 'reap-all': }",
])('commands are read from %s', async (source) => {
  const box = app().addTool('farm', `${source} const other = { no: 1 }; other[process.argv[3]];`);
  expect(await box.valuesOf('pnpm farm ')).toEqual(['sow', 'reap-all']);
});
