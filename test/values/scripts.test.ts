import { expect, test } from 'vitest';
import { app, printing } from './support.js';

test.each([
  'doppler run -- ship',
  'some-new-wrapper --level 3 -- ship',
  'mise exec node@22 -- npx ship',
  'portless run ship',
  'node $npm_execpath run plain --',
  'node --title x $(yarn bin ship)',
])('the tool behind `%s` is completed', async (go) => {
  const box = app({ 'package.json': { scripts: { go, plain: 'ship' } } });
  expect(await box.valuesOf('npm run go -- --fo')).toEqual(['--force']);
});

test('hooks, notes and the tools of indirect dependencies come only when nothing else fits', async () => {
  const scripts = { build: 'x', prebuild: 'x', prepare: 'x', preview: 'x', '?build': 'Makes it' };
  const box = app({ 'package.json': { scripts, devDependencies: { ship: '1' } } }).tool('shim', '');
  const menu = { forMenu: true };
  expect(await box.valuesOf('bun run ', menu)).toEqual(['build', 'preview', 'ship']);
  expect(await box.valuesOf('bun run preb', menu)).toEqual(['prebuild']);
  expect(await box.valuesOf('bun run shim', menu)).toEqual(['shim']);
  expect(await box.valuesOf('bun run ')).toEqual(['build', 'prebuild', 'prepare', 'preview', 'shim', 'ship']);
});

test.each([
  { 'scripts-info': { go: 'Sends it' } },
  { ntl: { descriptions: { go: 'Sends it' } } },
  { scripts: { go: 'ship', '?go': "echo 'Sends it'" } },
  { scripts: { go: 'ship', '// go': 'Sends it' } },
  { scripts: { go: 'wireit' }, wireit: { go: { command: 'ship', description: 'Sends it' } } },
])("a script's description comes from %j", async (fields) => {
  const box = app({ 'package.json': { scripts: { go: 'ship' }, ...fields } });
  expect((await box.complete('npm run g')).candidates).toMatchObject([{ value: 'go', description: 'Sends it' }]);
});

test("a flag that a script passes is offered for that tool and subcommand, and another command's is not", async () => {
  const scripts = {
    a: 'ship deploy --secret-mode=on -- --theirs',
    b: 'pnpm add ship --save-dev',
    c: 'c8 --clean ship --bail',
  };
  const box = app({ 'package.json': { scripts } }).tool('c8', '');
  expect(await box.valuesOf('npx ship deploy --s')).toEqual(['--secret-mode']);
  expect(await box.valuesOf('npx ship deploy --t')).toEqual([]);
  expect(await box.valuesOf('npx ship status --s')).toEqual([]);
  expect(await box.valuesOf('npx ship --s')).toEqual([]);
  expect(await box.valuesOf('npx c8 --')).toEqual(['--clean']);
});

test('an argument that a script passes is offered, unless it may be a credential or the value of a flag', async () => {
  const scripts = {
    a: 'quiet send europe',
    b: 'quiet send --to asia',
    c: 'quiet login admin hunter',
    d: 'quiet send ghp_abc',
  };
  const box = app({ 'package.json': { scripts } }).tool('quiet', '');
  expect(await box.valuesOf('npx quiet ')).toEqual(['send', 'login']);
  expect(await box.valuesOf('npx quiet send ')).toEqual(['europe']);
  expect(await box.valuesOf('npx quiet login admin ')).toEqual([]);
});

test("an argument after a flag's value that names a secret is not offered", async () => {
  const box = app({ 'package.json': { scripts: { a: 'bare --set password hunter', b: 'bare --set region harbour' } } });
  box.tool('bare', printing('Usage: bare [value]\n\nOptions:\n  --set <key>  What to set\n  --all  Everything\n'));
  expect(await box.valuesOf('pnpm bare h')).toEqual(['harbour']);
});

test('after a comma, the other values that scripts give the flag are offered', async () => {
  const box = app({ 'package.json': { scripts: { a: 'ship --env eu', b: 'ship --env us' } } });
  expect(await box.valuesOf('npx ship --env eu,')).toEqual(['eu,us']);
});

test.each([
  ['doppler run --', 'sh', ['ship']],
  ['xvfb-run -a', 'sh', ['ship']],
  ['timeout', 'sh', []],
  ['with-secrets prod -- ./node_modules/.bin/ship', '--for', ['--force']],
])('a script %j goes on with %j', async (go, word, values) => {
  expect(await app({ 'package.json': { scripts: { go } } }).valuesOf(`pnpm go ${word}`)).toEqual(values);
});

test.each([
  ['is missing', {}],
  ['has its parser bundled in', { 'dist/cli.mjs': 'var a = b(); a.option(c);' }],
])("a program's source is read when its build %s", async (_, built) => {
  const box = app({
    'package.json': { scripts: { wrapped: 'node bin/go.js', direct: 'tsc && node dist/cli.mjs' } },
    'bin/go.js': `import '../dist/cli.mjs';`,
    'src/cli.ts': `import { cac } from 'cac'; cac().option('--roast <level>', 'How dark').parse();`,
    ...built,
  });
  expect(await box.valuesOf('pnpm wrapped --r')).toEqual(['--roast']);
  expect(await box.valuesOf('pnpm direct --r')).toEqual(['--roast']);
});

test("Yarn 2+ runs a dependency's tool whose link leads to an indirect package", async () => {
  const box = app({
    'package.json': { packageManager: 'yarn@4.18.1', devDependencies: { tester: '*' } },
    'node_modules/tester/package.json': { name: 'tester', bin: 'main.js' },
  }).tool('tester-cli', printing('Options:\n  --bail  Stop early'), { bin: { tester: 'cli.js' } });
  box.linkTool('tester', `${box.project}/node_modules/tester-cli/cli.js`);
  expect(await box.valuesOf('yarn teste', { forMenu: true })).toEqual(['tester']);
  expect(await box.valuesOf('yarn tester --b')).toEqual(['--bail']);
});

test.each([
  [10, []],
  [11, ['twine']],
])('approve-builds of pnpm %i takes the names %j', async (major, values) => {
  const box = app({
    'package.json': { packageManager: `pnpm@${major}.0.0` },
    'node_modules/.modules.yaml': 'ignoredBuilds: [twine@1.0.0]',
  });
  expect(await box.valuesOf('pnpm approve-builds ')).toEqual(values);
});
