import { chmodSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findTool, findToolOnPath, listTools, toolAt } from '../../src/project/bins.js';
import { deniableNames } from '../../src/project/owners.js';
import { binsWithoutPackage } from '../../src/project/problems.js';
import { offered } from '../managers/support.js';
import { sandbox } from '../support/fixtures.js';
import { installedBy } from '../support/installers.js';

const PACKAGE = {
  'node_modules/my pkg/package.json': { name: 'pkg', version: '2.0.0' },
  'node_modules/my pkg/dist/package.json': { type: 'module' },
  'node_modules/my pkg/dist/cli.js': '#!/usr/bin/env node',
};

const shellShim = (start) => `#!/bin/sh\nbasedir=$(dirname "$0")\nexec ${start}"$basedir/../my pkg/dist/cli.js" "$@"\n`;

test.each([
  ['tool', shellShim('"$basedir/node"  ')],
  ['tool', shellShim('')],
  ['tool', shellShim('').replace('$basedir/', '$basedir_abs/')],
  ['tool', '#!/bin/sh\nanything\n# cmd-shim-target=../my pkg/dist/cli.js\n'],
  ['tool.cmd', '@ECHO off\r\nendLocal & "%_prog%"  "%dp0%\\..\\my pkg\\dist\\cli.js" %*\r\n'],
  ['tool.CMD', '@IF EXIST "%~dp0\\node.exe" (\r\n  "%~dp0\\node.exe"  "%~dp0\\..\\my pkg\\dist\\cli.js" %*\r\n)'],
])('the shim %s leads to its file and package: %j', (name, text) => {
  const box = sandbox().write({ ...PACKAGE, [`node_modules/.bin/${name}`]: text });
  expect(toolAt(join(box.project, 'node_modules/.bin', name))).toMatchObject({
    name: 'tool',
    target: join(box.project, 'node_modules/my pkg/dist/cli.js'),
    owner: { name: 'pkg', version: '2.0.0', directory: join(box.project, 'node_modules/my pkg') },
  });
});

test('the nearest copy of a tool wins', () => {
  const box = sandbox().addTool('x', '').addTool('y', '').addTool('x', '', { version: '2.0.0' }, 'inner');
  const tools = listTools(join(box.project, 'inner'));
  expect(tools.map(({ name, owner }) => `${name}@${owner.version}`)).toEqual(['x@2.0.0', 'y@1.0.0']);
});

test("a loose script in .bin does not take the project's manifest for its own", () => {
  const box = sandbox().write({ 'package.json': { name: 'app' }, 'node_modules/.bin/loose': '#!/bin/sh' });
  expect(findTool('loose', box.project)).toMatchObject({ name: 'loose', owner: undefined });
});

test('a name is never a path, and PATH is never relative', () => {
  const box = sandbox().addTool('x', '');
  expect(findTool('../x/cli.js', box.project)).toBeUndefined();
  expect(findToolOnPath('x', { PATH: `.::${box.project}/node_modules/.bin` }).owner.name).toBe('x');
  expect(findToolOnPath('tab.js', { PATH: 'bin' })).toBeUndefined();
});

test('a tool is listed only while it can run', async () => {
  const box = sandbox().write({ 'node_modules/.bin/shim': shellShim(''), 'node_modules/my pkg/dist/keep': '' });
  symlinkSync('../my pkg/dist/cli.js', join(box.project, 'node_modules/.bin/link'));
  expect(await offered(box, 'npx ')).toEqual([]);
  box.write(PACKAGE);
  expect(await offered(box, 'npx ')).toEqual(['link', 'shim']);
  chmodSync(join(box.project, 'node_modules/my pkg/dist/cli.js'), 0o644);
  expect(await offered(box, 'npx ')).toEqual(['shim']);
  rmSync(join(box.project, 'node_modules/my pkg/dist/cli.js'));
  expect(await offered(box, 'npx ')).toEqual([]);
});

describe('with a shim that cannot be read', () => {
  const shim = (path) => `#!/bin/sh\nlaunch <<<"${path}"\n`;
  const declaring = (folder, name) => ({
    [`node_modules/${folder}/package.json`]: { name, version: '1.0.0', bin: { go: 'cli.js' } },
    [`node_modules/${folder}/cli.js`]: '#!/usr/bin/env node',
  });

  test.each(['@acme/runner', '.pnpm/node_modules/@acme/runner'])('the manifest in %s tells the package', (folder) => {
    const box = sandbox().write({ ...declaring(folder, '@acme/runner'), 'node_modules/.bin/go': shim('?') });
    expect(findTool('go', box.project)).toMatchObject({
      path: join(box.project, 'node_modules/.bin/go'),
      target: join(box.project, 'node_modules', folder, 'cli.js'),
      owner: { name: '@acme/runner' },
    });
  });

  test('of two packages with that bin the one that it names wins, and either can be denied', () => {
    const box = sandbox().write({ ...declaring('go', 'go'), ...declaring('alias', 'other') });
    const tool = findTool('go', box.write({ 'node_modules/.bin/go': shim('../alias/cli.js') }).project);
    expect(tool.owner.name).toBe('other');
    expect(new Set(deniableNames(tool))).toEqual(new Set(['go', 'other', 'alias']));
  });

  test('a bin that no manifest declares is named, and falls under the denial of any package beside it', async () => {
    const box = sandbox().write({ 'node_modules/broken/package.json': '{', 'node_modules/.bin/go': shim('?') });
    expect(await binsWithoutPackage(box.project)).toEqual(['go']);
    expect(deniableNames(findTool('go', box.project))).toEqual(['go', 'broken']);
    box.write(declaring('broken', 'mended'));
    expect(await binsWithoutPackage(box.project)).toEqual([]);
  });
});

test("Bun's link to a platform package is the tool of the package that declares it", () => {
  expect(findTool('esbuild', installedBy('bun-hoisted', 'small')).owner.name).toBe('esbuild');
});
