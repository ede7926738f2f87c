import { expect, test } from 'vitest';
import { app, printing } from './support.js';

const wrapped = (scripts = {}) => {
  const box = app({ 'package.json': { scripts: { go: 'ship', ...scripts } } });
  for (const name of ['c8', 'dotenv', 'run-p', 'concurrently']) box.tool(name, '');
  return box;
};

test.each([
  ['c8 sh', ['ship']],
  ['c8 ship --gr', ['--grep']],
  ['c8 --temp-directory out --all ship --gr', ['--grep']],
  ['c8 -r text ship deploy --level ', ['quiet', 'loud']],
  ['c8 npm run go -- --gr', ['--grep']],
  ['c8 dotenv -e .env -- sh', ['ship']],
  ['c8 report sh', []],
  ['run-p go g', []],
  ['run-p --silent g', ['go']],
  ['concurrently ', ['npm:go']],
  ['concurrently yarn:', ['yarn:go']],
])('pnpm %j', async (line, values) => {
  expect(await wrapped().valuesOf(`pnpm ${line}`)).toEqual(values);
});

test('a script that wraps itself ends in files', async () => {
  const { files, notes } = await wrapped({ cov: 'c8 --all pnpm cov' }).complete('pnpm cov --x');
  expect([files, notes]).toEqual([true, expect.stringContaining('inside one another')]);
});

test("after a task runner's -- come the flags of the task's tool, in the chosen package", async () => {
  const box = app({
    'package.json': { workspaces: ['apps/*'] },
    'turbo.json': { tasks: { lint: {} } },
    'nx.json': {},
    'apps/a/package.json': { name: 'a', scripts: { lint: 'other' } },
    'apps/b/package.json': { name: 'b', scripts: { lint: 'ship' } },
    'apps/c/package.json': { name: 'c', scripts: { lint: 'ship deploy' } },
    'libs/d/project.json': { targets: { lint: { options: { command: 'other' } } } },
  });
  box
    .tool('turbo', '')
    .tool('nx', '')
    .tool('other', printing('Usage: other [options]\n\nOptions:\n  --gently  Slowly\n  --fast  Quickly\n'));
  expect(await box.valuesOf('pnpm turbo run lint -- --g')).toEqual(['--grep']);
  expect(await box.valuesOf('pnpm turbo lint --filter ./apps/a -- --g')).toEqual(['--gently']);
  expect(await box.valuesOf('pnpm turbo a#lint -- --g')).toEqual(['--gently']);
  expect(await box.valuesOf('pnpm nx run d:lint -- --g')).toEqual(['--gently']);
  expect(await box.valuesOf('pnpm nx lint b -- --g')).toEqual(['--grep']);
  expect((await box.complete('pnpm turbo b#lint -- ./')).files).toEqual({ within: `${box.project}/apps/b` });
});
