import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/sandbox.js';
import { app, printing, SHIP_HELP } from './support.js';

const choosing = (name, ...choices) => ({ names: [name], global: true, value: { choices } });

test("the manual's overlay takes ten lines and works", async () => {
  const [, text] = /```jsonc\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/overlays.md'), 'utf8'));
  expect(text.trim().split('\n').length).toBeLessThanOrEqual(10);
  const box = app({ 'ship.toml': '[env.staging]\n[env.live]\n' });
  box.write({ [box.specPath('ship')]: text });
  expect(await box.valuesOf('pnpm ship deploy --env ')).toEqual(['staging', 'live']);
  expect(await box.valuesOf('pnpm ship -e l')).toEqual(['live']);
  expect(await box.valuesOf('pnpm ship ')).toEqual(['deploy', 'status']);
});

test('what the tool says wins: an overlay adds no flag, no listed command and no choice to a fixed list', async () => {
  const box = app().overlay({
    options: [choosing('--gone', 'x'), choosing('--level', 'stale')],
    commands: [{ name: 'old' }, { name: 'secret', unlisted: true }],
  });
  expect(await box.valuesOf('pnpm ship --g')).toEqual(['--grep']);
  expect(await box.valuesOf('pnpm ship --level ')).toEqual(['quiet', 'loud']);
  expect(await box.valuesOf('pnpm ship ')).toEqual(['deploy', 'status', 'secret']);
});

test("an argument's values are not offered as the value of a flag that only the tool knows", async () => {
  const box = app().overlay({ commands: [{ name: 'deploy', positionals: [{ choices: ['web'] }] }] });
  expect(await box.valuesOf('pnpm ship deploy --grep ')).toEqual([]);
  expect(await box.valuesOf('pnpm ship deploy --grep x --force ')).toEqual(['web']);
  expect(await box.valuesOf('pnpm ship deploy web ')).toEqual([]);
});

test("the user's overlay lies over the author's, and that over ours", async () => {
  const box = app({
    '.env.qa': '',
    'node_modules/vite/tab.json': {
      version: 1,
      overlay: { options: [choosing('--env', 'shipped'), choosing('--grep', 'shipped')] },
    },
  });
  box.tool('vite', printing(SHIP_HELP), { tab: { spec: 'tab.json' } });
  box.overlay({ options: [choosing('--env', 'mine')] }, 'vite');
  expect(await box.valuesOf('pnpm vite --env ')).toEqual(['mine']);
  expect(await box.valuesOf('pnpm vite --grep ')).toEqual(['shipped']);
  expect(await box.valuesOf('pnpm vite --mode q')).toEqual(['qa']);
});

test('a spec file keeps its own values, and may hold an overlay too', async () => {
  const box = app({ '.env.qa': '', 'package.json': { scripts: { dev: 'vite --mode used' } } }).tool('vite', '');
  const options = [choosing('--mode', 'only'), { names: ['--env'], value: {} }];
  const overlay = { options: [{ names: ['--env'], value: { from: [{ names: '.env.<name>' }] } }] };
  box.write({ [box.specPath('vite')]: { version: 1, spec: { name: 'vite', options }, overlay } });
  expect(await box.complete('pnpm vite --mode ')).toMatchObject({ values: ['only'], files: false });
  expect(await box.valuesOf('pnpm vite ')).toEqual([]);
  expect(await box.valuesOf('pnpm vite --env ')).toEqual(['qa']);
  expect(box.runs()).toEqual([]);
});

test.each([
  [{ from: [{ file: 'a.json', path: 'x', grup: 'y' }] }, 'value.from[0]: Unrecognized key: "grup"'],
  [{ from: [{ file: 'a.json' }] }, 'value.from[0]: expected one of "file" with "path"'],
  [{ form: [] }, 'value: Unrecognized key: "form"'],
])('a slip in an overlay, %j, costs only the overlay and is named', async (value, fault) => {
  const box = app().overlay({ options: [{ names: ['--env'], value }] });
  const { values, notes } = await box.complete('pnpm ship d');
  expect([values, notes]).toEqual([['deploy'], expect.stringContaining(`ship.json: overlay.options[0].${fault}`)]);
});

test("an overlay's variables are set when its tool runs, and a help that it forbids is not run", async () => {
  const box = app().overlay({ env: { SHIP_QUIET: '1' }, commands: [{ name: 'deploy', skipHelp: true }] });
  await box.complete('pnpm ship deploy --');
  expect(box.runs()).toEqual([]);
  await box.complete('pnpm ship --');
  expect(box.runs()).toMatchObject([{ args: ['--help'], env: { SHIP_QUIET: '1', DO_NOT_TRACK: '1' } }]);
});
