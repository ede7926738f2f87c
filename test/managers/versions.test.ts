import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { majorInUse, majorOf } from '../../src/managers/versions.js';
import { contextIn, sandbox } from '../support/fixtures.js';
import { installedBy } from '../support/installers.js';
import { offered } from './support.js';

const pnpmIn = (box, overrides) => majorInUse('pnpm', join(box.project, 'apps/web'), contextIn(box, overrides));
const wanting = (packageManager) => ({ devEngines: { packageManager } });
const INSTALLED_BY_10 = { 'node_modules/.modules.yaml': 'layoutVersion: 5\npackageManager: pnpm@10.1.0\n' };

test.each([
  ['12.1.0+sha512.abc', 12],
  ['^11.2', 11],
  ['10.x', 10],
  ['>=11.0.0 <12.0.0', 11],
  ['>=10', undefined],
  ['>=10 <13', undefined],
  ['^11 || ^12', undefined],
  ['latest', undefined],
  [12, undefined],
])('the range %j fixes the major %s', (range, major) => expect(majorOf(range)).toBe(major));

test.each([
  ['packageManager', { 'package.json': { packageManager: 'pnpm@11.0.0' }, ...INSTALLED_BY_10 }, 11],
  ['devEngines', { 'package.json': wanting({ name: 'pnpm', version: '^11' }), ...INSTALLED_BY_10 }, 11],
  ['a list in devEngines', { 'package.json': wanting([{ name: 'npm' }, { name: 'pnpm', version: '10' }]) }, 10],
  [
    'the install, when the range is open',
    { 'package.json': wanting({ name: 'pnpm', version: '>=9' }), ...INSTALLED_BY_10 },
    10,
  ],
  ['PATH, when another manager is pinned', { 'package.json': { packageManager: 'yarn@4.0.0' } }, 12],
  ['PATH, when the manifest is broken', { 'package.json': '{' }, 12],
])('the version comes from %s', async (_source, files, major) => {
  expect(await pnpmIn(sandbox().write({ ...files, 'apps/web/package.json': {} }))).toBe(major);
});

test.each([10, 11, 12])('pnpm %i is known by its real install, and on PATH', async (major) => {
  const box = sandbox({ releases: [`pnpm${major}`] });
  expect(await pnpmIn(box)).toBe(major);
  const bare = contextIn(box, { env: { PATH: '' } });
  expect(await majorInUse('pnpm', installedBy(`pnpm${major}`, 'small'), bare)).toBe(major);
});

test.each([
  ['Cellar/pnpm/10.3.0/bin/pnpm', {}, 10],
  ['store/abc-pnpm-11.3.0/bin/pnpm', {}, 11],
  ['corepack/dist/pnpm.js', { 'corepack/package.json': { name: 'corepack', version: '0.34.0' } }, 10],
  ['shims/pnpm', {}, undefined],
])('%s on PATH is read and never run', async (program, files, major) => {
  const box = sandbox().write({ [program]: '#!/bin/sh\ntouch "$HOME/ran"', ...files });
  box.write({ [join(box.home, '.cache/node/corepack/lastKnownGood.json')]: { pnpm: '10.4.1+sha512.a' } });
  rmSync(join(box.bin, 'pnpm'));
  symlinkSync(join(box.project, program), join(box.bin, 'pnpm'));
  const before = box.snapshot(box.home);
  expect(await pnpmIn(box)).toBe(major);
  expect(box.snapshot(box.home)).toEqual(before);
});

test.each([
  ['shims', { '.tool-versions': 'nodejs 24.1.0\npnpm 10.2.0\n' }],
  ['shims', { 'mise.toml': '[tools]\npnpm = "10"\n' }],
  ['.volta/bin', { 'package.json': { volta: { pnpm: '10.2.0' } } }],
])('behind a shim in %s the version is the one in %j', async (directory, files) => {
  const box = sandbox().write({ [`${directory}/pnpm`]: '#!/bin/sh', ...files });
  expect(await pnpmIn(box, { env: { ...box.env, PATH: join(box.project, directory) } })).toBe(10);
});

test('an unknown version is the newest, and one that is not described is the nearest', async () => {
  const box = sandbox();
  expect(await offered(box, 'pnpm pipel', { env: { PATH: '' } })).toEqual(['pipeline']);
  expect(await offered(box, 'npm pat', { env: { PATH: '' } })).toEqual(['patch']);
  expect(await offered(box.write({ 'package.json': { packageManager: 'pnpm@8.0.0' } }), 'pnpm serv')).toEqual([
    'server',
  ]);
  expect(await offered(box.write({ 'package.json': { packageManager: 'pnpm@99.0.0' } }), 'pnpm serv')).toEqual([]);
});

test('a version on the line wins over the project', async () => {
  const box = sandbox().write({ 'package.json': { packageManager: 'pnpm@12.0.0' } });
  for (const start of ['corepack pnpm@10', 'pnpm with 10.1.0', 'npx pnpm@10']) {
    expect(await offered(box, `${start} serv`)).toEqual(['server']);
  }
  expect(await offered(box, 'corepack yarn@4 workspaces fo')).toEqual(['focus', 'foreach']);
});
