import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { PROTOCOL_NAMES } from '../../src/config/protocol-names.js';
import { PROTOCOLS } from '../../src/tools/protocols/protocols.js';
import { ROOT } from '../support/sandbox.js';
import { DECLARED, project } from './harness.js';

const print = (text) => `process.stdout.write(${JSON.stringify(text)})`;

test('every name that can be declared has a protocol', () => {
  expect(new Set(PROTOCOLS.map(({ name }) => name))).toEqual(new Set(PROTOCOL_NAMES));
});

describe('the real packages', () => {
  test.each([
    ['fx-tab-core', 'complete'],
    ['fx-tab-cac', 'complete'],
    ['fx-tab-citty', 'complete'],
    ['fx-tab-commander', 'complete'],
    ['fx-yargs', 'yargs'],
    ['fx-yargs-plain', 'help'],
    ['fx-yargs17', 'help'],
    ['fx-tabtab', 'tabtab'],
    ['fx-pnpm-tabtab', 'pnpm-tabtab'],
    ['fx-oclif', 'oclif'],
    ['fx-bunli', 'bunli'],
    ['fx-gunshi', 'help'],
    ['fx-rempts', 'rempts'],
  ])('%s completes by %s', async (name, protocol) => {
    const box = project().fixture(name);
    const values = protocol === 'rempts' ? [] : ['dev', 'staging', 'prod'];
    expect((await box.describe(name)).protocol).toBe(protocol);
    expect((await box.offered(`${name} d`)).sort()).toEqual(['db', 'deploy']);
    expect(await box.offered(`${name} db `)).toEqual(expect.arrayContaining(['migrate', 'seed']));
    expect((await box.ask(`${name} deploy --e`)).candidates).toMatchObject([
      { value: '--env', description: 'Target environment' },
    ]);
    expect(await box.offered(`${name} deploy --env `)).toEqual(values);
    expect(await box.offered(`${name} deploy --env=`)).toEqual(values);
  });

  test('@bomb.sh/tab is kept from swallowing a word and from printing its help', async () => {
    const box = project().fixture('fx-tab-citty');
    expect(await box.offered('fx-tab-citty deploy --env=dev --f')).toEqual(['--force']);
    expect(await box.offered('fx-tab-citty deploy --help -h --f')).toEqual(['--force']);
  });

  test('@bomb.sh/tab gives short and long flags after one dash', async () => {
    expect(await project().fixture('fx-tab-core').offered('fx-tab-core deploy -')).toEqual([
      '-e',
      '-f',
      '--env',
      '--force',
    ]);
  });

  test("Cobra's binary is asked directly, and its stray lines are dropped", async () => {
    const box = project().fixture('lefthook');
    expect((await box.describe('lefthook')).protocol).toBe('cobra');
    expect(await box.offered('lefthook ins')).toEqual(['install']);
    const hooks = await box.offered('lefthook run ');
    expect(hooks).toContain('pre-commit');
    expect(hooks.filter((value) => /\s/.test(value))).toEqual([]);
  });
});

describe('directives', () => {
  test.each([
    ['a\nb\n:0\n', { values: ['a', 'b'], files: true }],
    ['a\n:1\n', { values: [], files: true }],
    ['b\na\n:38\n', { values: ['b', 'a'], files: false, noSpace: true, keepOrder: true }],
    ['json\nyaml\n:8\n', { values: [], files: { extensions: ['json', 'yaml'] } }],
    ['themes\n:16\n', { values: [], files: { directories: true, within: 'themes' } }],
    ['_activeHelp_ Name a host\n:4\n', { values: [], files: false, hints: ['Name a host'] }],
    ['a\nb\n', { values: [], files: true }],
  ])('%j', async (reply, expected) => {
    const box = project().tool('demo', print(reply), { tab: { protocol: 'cobra' } });
    expect(await box.ask('demo ')).toMatchObject(expected);
    expect(box.commands()).toEqual(['__complete ']);
  });

  test('a value that repeats its `--flag=` is made bare', async () => {
    const box = project().tool('demo', print('--env=dev\n:4\n'), DECLARED);
    expect(await box.offered('demo --env=d')).toEqual(['dev']);
  });
});

describe('oclif', () => {
  const commands = {
    'db:reset': { summary: 'Start over', aliases: ['wipe'], flags: { seed: { type: 'boolean', allowNo: true } } },
    open: { args: { page: { options: ['logs', 'home'] } }, flags: { secret: { type: 'boolean', hidden: true } } },
    debug: { hidden: true },
  };
  const install = (version, oclif) =>
    project()
      .tool('demo', '', { oclif, dependencies: { '@oclif/core': '*' } })
      .write({
        'node_modules/demo/oclif.manifest.json': { version, commands },
        'node_modules/plug/package.json': { version: '2.0.0' },
        'node_modules/plug/oclif.manifest.json': { version: '2.0.0', commands: { login: {} } },
      });

  test('is read with its plugins, aliases and arguments, and nothing runs', async () => {
    const box = install('1.0.0', { plugins: ['plug'] });
    expect(await box.offered('demo ')).toEqual(['login', 'db:reset', 'wipe', 'open']);
    expect(await box.offered('demo wipe --')).toEqual(['--seed', '--no-seed', '--help']);
    expect(await box.offered('demo open ')).toEqual(['logs', 'home']);
    expect(box.runs()).toEqual([]);
  });

  test('gives way to the help when the manifest is for another version', async () => {
    expect((await install('0.9.0', {}).describe('demo')).protocol).toBe('help');
  });
});

describe('stand-ins that follow a documented format', () => {
  test.each([
    ['dev\tLocal\nprod\n:6\n', { values: ['dev', 'prod'], files: false, noSpace: false }],
    ['dev\n:9\n', { values: ['dev'], noSpace: true, keepOrder: true }],
    [':20\n', { files: true }],
    [':36\n', { files: { directories: true } }],
    [':4\t@ext:json,yaml\t@matcher:.env.*\n', { files: { extensions: ['json', 'yaml'], patterns: ['.env.*'] } }],
    ['@ext:json\n__command:touch x\n:4\n', { values: [], files: { extensions: ['json'] } }],
    ['dev\n:64\n', { values: [], files: true }],
  ])('politty: %j', async (reply, expected) => {
    const box = project().tool('demo', `'withCompletionCommand'; ${print(reply)}`, { dependencies: { politty: '*' } });
    expect(await box.ask('demo --env=')).toMatchObject(expected);
    expect(box.commands()[1]).toBe('__complete --shell fish -- --env=');
  });

  test('politty without its completion command is read by its help', async () => {
    const box = project().tool('demo', `import('politty')`, { dependencies: { politty: '*' } });
    expect((await box.describe('demo')).protocol).toBe('help');
  });

  test('pok', async () => {
    const source = `const all = args.at(-2) === '--env' ? ['dev', 'prod'] : args.at(-2) === '--force' ? ['true', 'false']
        : args.at(-1).startsWith('--') ? ['--env'] : ['deploy'];
      if (args[0] === '__complete') console.log(all.filter((word) => word.startsWith(args.at(-1))).join('\\n'))`;
    const box = project().tool('demo', source, { dependencies: { '@pokit/core': '*' } });
    expect(await box.offered('demo d')).toEqual(['deploy']);
    expect(await box.offered('demo deploy -')).toEqual(['--env']);
    expect(await box.offered('demo deploy --force --e')).toEqual(['--env']);
    expect(await box.offered('demo deploy --env=p')).toEqual(['prod']);
  });

  test('urfave/cli, which is never sent `--` because that would run the command', async () => {
    const source = `'github.com/urfave/cli/v3'; console.log(args.length > 1 ? '--all\\npre-commit' : 'run:Run the hooks')`;
    const box = project().tool('demo', source);
    expect((await box.ask('demo r')).candidates).toEqual([{ value: 'run', description: 'Run the hooks' }]);
    expect(await box.offered('demo run ')).toEqual(['pre-commit']);
    expect(await box.offered('demo run --')).toEqual(['--all']);
    expect(await box.offered('demo run -- ')).toEqual([]);
    expect(box.runs().flatMap(({ args }) => args)).not.toContain('--');
  });

  test("gunshi's plugin", async () => {
    const source = `'ShellCompDirective'; ${print('deploy\tShip it\n:4\n')}`;
    const box = project().tool('demo', source, { dependencies: { '@gunshi/plugin-completion': '*' } });
    expect(await box.offered('demo d')).toEqual(['deploy']);
    expect(box.commands()).toEqual(['complete -- ', 'complete -- ']);
  });

  test.each([
    ['answers', 'live\t\n:4\n', ['live']],
    ['cannot find its commands', ':1\n', ['listed']],
  ])("Bunli's plugin, when it %s", async (_, reply, values) => {
    const source = `'BUNLI_DEBUG_COMPLETIONS'; args[0] === '--llms-full' ? ${print('# demo\n\n## demo listed\n')} : ${print(reply)}`;
    const box = project().tool('demo', source, {
      dependencies: { '@bunli/core': '*', '@bunli/plugin-completions': '*' },
    });
    expect(await box.offered('demo ')).toEqual(values);
  });

  test("Runa's fish script is read once, and the tree rebuilt where two commands share a name", async () => {
    const under = (name) => `complete -c demo -n '__fish_seen_subcommand_from ${name}'`;
    const script = `# Generated by @runa-cmd/completions
      complete -c demo -n '__fish_use_subcommand' -a 'db' -d 'The app\\'s data'
      ${under('db')} -a 'list' -d 'Tables'
      ${under('list')} -l 'format' -s 'f' -r -a 'csv json'
      complete -c demo -n '__fish_use_subcommand' -a 'user'
      ${under('user')} -a 'list'
      ${under('list')} -l 'admins'\n`;
    const box = project().tool('demo', print(script));
    expect((await box.ask('demo d')).candidates).toMatchObject([{ value: 'db', description: "The app's data" }]);
    expect(await box.offered('demo db list -')).toEqual(['--format', '-f']);
    expect(await box.offered('demo db list --format=')).toEqual(['csv', 'json']);
    expect(await box.offered('demo user list -')).toEqual(['--admins']);
    expect(await box.offered('demo db list ')).toEqual([]);
    expect(box.commands()).toEqual(['completions fish']);
  });

  test("simargs is called back for computed values, and its script's commands are not evaluated", async () => {
    const rules = (name) => `complete -c ${name} -l mode -d "How" -r -f -a "fast safe"
      complete -c ${name} -l branch -r -f -a "(touch made; ${name} --complete-dynamic-run branch fish)"\n`;
    const source = `args[0] === '--completion' ? ${print(rules('demo') + rules('./demo'))} : ${print('main\tDefault\n')}`;
    const box = project().tool('demo', source);
    expect(await box.offered('demo --')).toEqual(['--mode', '--branch']);
    expect(await box.offered('demo --mode ')).toEqual(['fast', 'safe']);
    expect(await box.offered('demo --branch=m')).toEqual(['main']);
    expect(box.commands()).toEqual(['--completion fish', '--complete-dynamic-run branch fish']);
  });
});

describe('tabd', () => {
  const spec = {
    name: 'demo',
    commands: [{ name: 'deploy', later: 1 }],
    options: [{ names: ['--host'], value: { source: 'x' } }],
  };
  const install = (document) =>
    project().tool('demo', `args[2] === 'tabd-completion-protocol' ? ${print(document)} : ${print('web1\n:4\n')}`, {
      devDependencies: { tabd: '*' },
    });

  test('is recognised in a minified bundle of the real library, with no dependency declared', async () => {
    const contents = `import { handleCompletion } from './src/library/index.ts';
      handleCompletion({ name: 'demo', commands: [{ name: 'deploy', positionals: [{ complete: () => [process.cwd()] }] }] });`;
    const box = project().tool('demo', `import('./main.mjs')`);
    const outfile = join(box.project, 'node_modules/demo/main.mjs');
    const loader = Object.fromEntries(['.zsh', '.bash', '.fish', '.nu', '.ps1'].map((suffix) => [suffix, 'text']));
    buildSync({
      stdin: { contents, resolveDir: ROOT },
      bundle: true,
      minify: true,
      format: 'esm',
      platform: 'node',
      loader,
      outfile,
    });
    expect((await box.describe('demo')).protocol).toBe('tabd');
    expect([await box.offered('demo d'), await box.offered('demo deploy ')]).toEqual([['deploy'], [box.project]]);
  });

  test('is started again only for computed values, and after the project has changed', async () => {
    const box = install(JSON.stringify({ version: 1, spec }));
    expect([await box.offered('demo d'), await box.offered('demo --')]).toEqual([['deploy'], ['--host']]);
    expect(await box.offered('demo --host=w')).toEqual(['web1']);
    const specRequest = 'complete -- tabd-completion-protocol spec';
    expect(box.commands()).toEqual([specRequest, specRequest, 'complete -- --host=w']);
    await box.write({ 'package.json': {} }).ask('demo d');
    expect(box.runs()).toHaveLength(4);
  });

  test.each(['{"version":1}', '{"version":2,"spec":7}', ':4\n'])(
    'is asked about each line when it sends %j',
    async (reply) => {
      expect(await install(reply).offered('demo w')).toEqual(['web1']);
    },
  );
});
