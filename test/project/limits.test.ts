import { expect, test } from 'vitest';
import { LIMITS } from '../../src/base/limits.js';
import { Inputs } from '../../src/project/inputs.js';
import { ScanCache } from '../../src/project/scan.js';
import { directoriesMatching } from '../../src/project/workspace-globs.js';
import { contextIn, sandbox } from '../support/fixtures.js';
import { app } from '../values/support.js';

const each = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index)));

test("past a monorepo's share of large manifests the rest give only their names, and the limit is named", async () => {
  const manifest = (index) => ({ name: `p${index}`, scripts: { build: 'tsc' }, readme: 'x'.repeat(1_000_000) });
  const box = app({
    'pnpm-workspace.yaml': 'packages: [packages/*]',
    ...each(12, (index) => [`packages/p${index}/package.json`, manifest(index)]),
  });
  const spent = { bytes: 0 };
  const { values, notes } = await box.complete('pnpm --filter p', { spent });
  expect(values).toHaveLength(12);
  expect(spent.bytes).toBeLessThan(LIMITS.largeManifestsBytes + 1000);
  expect(notes).toContain(`share a limit of ${LIMITS.largeManifestsBytes} bytes`);
});

test('a request that has used up its bytes reads no config, and the next request does', async () => {
  const box = app({ 'ship.json': { envs: ['staging'] } }).reading({ file: 'ship.json', path: 'envs[]' });
  const { values, notes } = await box.complete('npx ship --env ', { spent: { bytes: LIMITS.readBytes } });
  expect(values).toEqual([]);
  expect(notes).toContain(`at most ${LIMITS.readBytes} bytes`);
  expect(await box.valuesOf('npx ship --env ')).toEqual(['staging']);
});

test("a config's imports share a limit, which is named, and those within it still give their values", async () => {
  const names = ['one', 'two', 'three', 'four'];
  const padding = `// ${'x'.repeat(LIMITS.importedBytes * 0.4)}`;
  const box = app({
    'ship.config.js': `${names.map((name) => `import ${name} from './${name}.js';`).join('')} export default [${names}];`,
    ...Object.fromEntries(names.map((name) => [`${name}.js`, `export default '${name}'; ${padding}`])),
  }).reading({ file: 'ship.config.js', path: '[]' });
  const { values, notes } = await box.complete('npx ship --env ');
  expect(values).toEqual(['one', 'two']);
  expect(notes).toContain(`imports share a limit of ${LIMITS.importedBytes} bytes`);
});

test('a huge script is offered by its name, and is not looked into', async () => {
  const box = app({ 'package.json': { scripts: { huge: `ship ${'--env x '.repeat(400_000)}` } } });
  expect(await box.valuesOf('npm run hu')).toEqual(['huge']);
  const { values, notes } = await box.complete('pnpm huge --fo');
  expect(values).toEqual([]);
  expect(notes).toContain(`${LIMITS.scriptLength} characters`);
});

test('a scan that outlasts the wait gives what it has, and the daemon finishes it for the next TAB', async () => {
  const box = sandbox();
  const scans = new ScanCache('the things');
  let finish;
  const scan = async (_, { whenLate }) => {
    whenLate(() => ['early']);
    await new Promise((resolve) => (finish = resolve));
    return ['early', 'late'];
  };
  const hurried = contextIn(box, { inDaemon: true, deadline: 0 });
  const first = scans.get(box.project, { ...hurried, deadline: performance.now() }, scan);
  expect(await first).toEqual(['early']);
  expect(hurried.notes.join()).toContain('Reading the things passed the time limit of `waitMs`');
  finish();
  expect(await scans.get(box.project, contextIn(box), () => ['again'])).toEqual(['early', 'late']);
});

test('a directory that a pattern excludes is not walked', async () => {
  const box = sandbox().write({ 'a/package.json': {}, 'a/target/debug/deep/package.json': {} });
  const inputs = new Inputs();
  await directoriesMatching(box.project, ['**', '!**/target/**'], inputs);
  const read = [...inputs.others.keys()];
  expect(read).toContain(`${box.project}/a`);
  expect(read.filter((path) => path.includes('target'))).toEqual([]);
});
