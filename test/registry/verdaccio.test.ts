import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { offered } from '../managers/support.js';
import { sandbox } from '../support/fixtures.js';
import { EVENTUALLY } from '../support/processes.js';
import { Sandbox } from '../support/sandbox.js';
import { Terminal } from '../support/terminal.js';
import { ownRegistry, secondTab, startVerdaccio } from './servers.js';

let home, registry;
beforeAll(async () => {
  registry = await startVerdaccio((home = new Sandbox()));
  for (const version of ['1.2.0', '1.10.0']) await registry.publish('zebra-kit', version);
  await registry.publish('zebra-kit', '2.0.0-rc.1', 'next');
  await registry.publish('create-zebra', '1.0.0');
  await registry.publish('@corp/secret', '3.0.0');
});
afterAll(() => {
  registry?.stop();
  home.dispose();
});

function project(npmrc = '') {
  const box = sandbox();
  return box.write({ 'package.json': {}, [join(box.home, '.npmrc')]: `registry=${registry.url}\n${npmrc}` });
}

test.each([
  ['pnpm add zebra-k', ['zebra-kit']],
  ['npm view zebra-k', ['zebra-kit']],
  ['bunx zebra-k', ['zebra-kit']],
  ['yarn create zeb', ['zebra']],
  ['npm install zebra-kit@', ['latest', 'next', '1.10.0', '1.2.0'].map((version) => `zebra-kit@${version}`)],
  ['npm install zebra-kit@2', ['zebra-kit@2.0.0-rc.1']],
  ['npm install zebra-kit@^1.1', ['zebra-kit@^1.10.0']],
])('"%s" offers %j', async (line, expected) => {
  expect((await secondTab(project(), line)).values).toEqual(expected);
});

test('a private scope needs its token, and goes only to its own registry', async () => {
  const other = await ownRegistry();
  const scoped = `registry=${other.url}\n@corp:registry=${registry.url}\n`;
  const refused = await secondTab(project(scoped), 'pnpm add @corp/secret@3');
  expect(refused).toMatchObject({ values: [], notes: expect.stringMatching(/status 40[13]/) });

  const box = project(`${scoped}//${registry.host}/:_authToken=\${TOKEN}`);
  const env = { TOKEN: registry.token };
  expect((await secondTab(box, 'pnpm add @corp/secret@3', { env })).values).toEqual(['@corp/secret@3.0.0']);
  expect((await secondTab(box, 'pnpm add @corp/se', { env })).values).toEqual(['@corp/secret']);
  await secondTab(box, 'pnpm add @cor', { env });
  expect(other.requests).toEqual([]);
});

test.each([
  ['npm', ['view', 'zebra-kit']],
  ['pnpm', ['add', '--lockfile-only', '--config.minimum-release-age=0', 'zebra-kit']],
])('with the registry off, versions come from what %s has cached', async (manager, args) => {
  const box = project();
  expect(await offered(box, 'pnpm add zebra-kit@1')).toEqual([]);
  box.run(manager, args, { env: { npm_config_update_notifier: 'false', pnpm_config_update_notifier: 'false' } });
  expect(await offered(box, 'pnpm add zebra-kit@1')).toEqual(['zebra-kit@1.10.0', 'zebra-kit@1.2.0']);
});

test('a user turns it on, and a real shell completes a version', async () => {
  const box = project();
  const terminal = await Terminal.open(box, 'bash');
  expect(await terminal.complete('pnpm add zebra-kit@1.1')).toBe('pnpm add zebra-kit@1.1');
  expect(box.tab(['config', 'set', 'registry', 'on']).status).toBe(0);
  await expect.poll(() => terminal.complete('pnpm add zebra-kit@1.1'), EVENTUALLY).toBe('pnpm add zebra-kit@1.10.0 ');
});
