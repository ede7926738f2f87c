import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CAN_CONFINE } from '../tools/harness.js';
import { app, printing, SHIP_HELP } from './support.js';

const LINE = 'pnpm ship --env ';

test.each([
  ['ship.json', '\ufeff{ // note\r\n"env": { "a": {}, "b": {}, }, }'],
  ['ship.json5', "{ env: { a: {}, 'b': {} } }"],
  ['ship.yaml', 'base: &base { a: 1 }\renv:\r  <<: *base\r  b: 2\r'],
  ['ship.toml', '[env.a]\n[env."b".vars]\nid = 9007199254740993\n'],
  ['ship.jsonc', Buffer.from('\ufeff{"env": {"a": 1, "b": 2}}', 'utf16le')],
])('keys are read from %s', async (file, content) => {
  const box = app({ [file]: content }).reading({ file: 'ship.*', path: 'env.*' });
  expect(await box.valuesOf(LINE)).toEqual(['a', 'b']);
});

test.each([
  [{ path: 'list[].name' }, ['a', 'b']],
  [{ path: 'list.1.name' }, ['b']],
  [{ path: ['absent', 'tags'] }, ['x-1', '2']],
  [{ path: '**.name' }, ['a', 'b', 'deep']],
  [{ path: 'dotted\\.key.*' }, ['inner']],
  [{ path: 'tags', match: 'x-<name>' }, ['1']],
  [{ path: '*', except: ['{list,tags}', '*.*'] }, ['apps']],
  [{ path: 'apps.<app>.*', value: '<app>:<name>' }, ['web:build']],
])('%j gives %j', async (source, values) => {
  const data = {
    list: [{ name: 'a' }, { name: 'b' }],
    tags: ['x-1', 2, null],
    'dotted.key': { inner: {} },
    apps: { web: { build: { name: 'deep' } } },
  };
  expect(
    await app({ 'ship.json': data })
      .reading({ file: 'ship.json', ...source })
      .valuesOf(LINE),
  ).toEqual(values);
});

test('a file is found above the directory or by a flag, and a change shows on the next TAB', async () => {
  const box = app({ 'sub/keep': '', 'other.json': { env: { other: 1 } } });
  box.reading({ file: 'ship.json', flag: '--config', path: 'env.*' });
  expect(await box.complete(LINE, { from: 'sub' })).toMatchObject({ values: [], files: true });
  expect(await box.write({ 'ship.json': { env: { a: 1 } } }).valuesOf(LINE, { from: 'sub' })).toEqual(['a']);
  expect(await box.write({ 'ship.json': { env: { b: 1 } } }).valuesOf(LINE, { from: 'sub' })).toEqual(['b']);
  expect(await box.valuesOf('pnpm ship --config other.json --env ')).toEqual(['other']);
  rmSync(join(box.project, 'ship.json'));
  expect(await box.valuesOf(LINE, { from: 'sub' })).toEqual([]);
});

test('a broken file costs only its own values, and is named on every TAB', async () => {
  const box = app({ 'a.toml': '[env', 'b.yaml': 'env: { b: 1 }' });
  box.reading(...['a.toml', 'b.yaml'].map((file) => ({ file, path: 'env.*' })));
  for (const { values, notes } of [await box.complete(LINE), await box.complete(LINE)]) {
    expect(values).toEqual(['b']);
    expect(notes).toMatch(/a\.toml cannot be read in full.*line 1/);
  }
});

test("names, lines, dependencies, scripts and the tool's own files are sources", async () => {
  const box = app({
    'package.json': { scripts: { go: 'x' }, devDependencies: { 'ship-plugin-s3': '*', other: '*' } },
    'envs/qa.env': '',
    Shipfile: 'target one:\n  target two:\n',
    'node_modules/ship/schema.json': { enum: ['shipped'] },
    'node_modules/ship-plugin-s3/package.json': { name: 'ship-plugin-s3', regions: ['eu'] },
  }).reading(
    { names: 'envs/<name>.env' },
    { file: 'Shipfile', path: '$lines', match: 'target <name>:' },
    { dependencies: 'ship-plugin-<name>' },
    { project: 'scripts' },
    { in: 'tool', file: 'schema.json', path: 'enum' },
    { in: { installed: 'ship-plugin-<id>' }, file: 'package.json', path: 'regions', value: '<id>/<name>' },
    { names: 'package.json', fallback: true },
  );
  expect(await box.valuesOf(LINE)).toEqual(['qa', 'one', 'two', 's3', 'go', 'shipped', 's3/eu']);
  expect(await box.valuesOf(`${LINE}pa`)).toEqual(['package.json']);
});

test('paths are whole while they are few, and any file is offered when none fits', async () => {
  const many = Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`big/${n % 2}/${n}.test.ts`, '']));
  const box = app({ ...many, 'src/a.ts': '', 'src/deep/a.test.ts': '', 'node_modules/x/b.test.ts': '' });
  box.reading({ paths: '*.test.ts' });
  expect((await box.valuesOf(LINE)).sort()).toEqual(['big/', 'src/']);
  expect(await box.valuesOf(`${LINE}big/`)).toEqual(['big/0/', 'big/1/']);
  expect(await box.valuesOf(`${LINE}./s`)).toEqual(['./src/deep/a.test.ts']);
  expect(await box.complete(`${LINE}src/a`)).toMatchObject({ values: [], files: true });
  expect(await box.write({ 'src/a.test.ts': '' }).valuesOf(`${LINE}src/a`)).toEqual(['src/a.test.ts']);
});

test('YAML aliases that name one object a billion times are refused', async () => {
  const levels = Array.from({ length: 9 }, (_, n) => `v${n + 1}: &v${n + 1} [${Array(10).fill(`*v${n}`)}]`);
  const box = app({ 'ship.yaml': ['v0: &v0 x', ...levels].join('\n') });
  const { values, notes } = await box.reading({ file: 'ship.yaml', path: `v9${'[]'.repeat(9)}` }).complete(LINE);
  expect([values, notes]).toEqual([[], expect.stringMatching(/limit of \d+ places/)]);
});

function listing(machine) {
  const lists = "if (args[0] === '--list') console.log(fs.readFileSync('Shipfile', 'utf8'));";
  const box = app({ Shipfile: 'one\ntwo' }, machine).tool('ship', printing(SHIP_HELP) + lists);
  return box.reading({ run: ['--list'], watch: 'Shipfile' });
}

test.runIf(CAN_CONFINE)('a listing command is run confined, and again when a watched file changes', async () => {
  const box = listing({ confined: true });
  expect(await box.valuesOf(LINE)).toEqual(['one', 'two']);
  expect(await box.write({ Shipfile: 'three' }).valuesOf(LINE)).toEqual(['three']);
});

test('a listing command is not run where it cannot be confined', async () => {
  const box = listing({ confined: false });
  expect(await box.valuesOf(LINE)).toEqual([]);
  expect(box.commands()).not.toContain('--list');
});

test("ESLint's rules come from a shared config's plugins and text, under the names that ESLint knows", async () => {
  const box = app({
    'package.json': { devDependencies: { 'eslint-config-house': '*' } },
    'eslint.config.js': `import base from './base.js'; export default defineConfig([{ extends: [base] }]);`,
    'base.js': `export default [{ rules: { 'peer/bundled': 'warn' } }];`,
    'node_modules/eslint-config-house/package.json': {
      name: 'eslint-config-house',
      peerDependencies: { 'eslint-plugin-peer': '*' },
    },
    'node_modules/eslint-plugin-peer/package.json': { name: 'eslint-plugin-peer' },
    'node_modules/eslint-plugin-peer/rules/no-shouting.js': '',
    'node_modules/eslint-plugin-peer/rules/requireParam.js': '',
  }).tool('eslint', '');
  expect(await box.valuesOf('npx eslint --rule peer/')).toEqual(['peer/no-shouting', 'peer/bundled']);
});
