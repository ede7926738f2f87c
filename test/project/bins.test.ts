import { chmodSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findTool, findToolOnPath, listTools, toolAt } from '../../src/project/bins.js';
import { offered } from '../managers/support.js';
import { sandbox } from '../support/fixtures.js';

const PACKAGE = {
  'node_modules/my pkg/package.json': { name: 'pkg', version: '2.0.0' },
  'node_modules/my pkg/dist/package.json': { type: 'module' },
  'node_modules/my pkg/dist/cli.js': '#!/usr/bin/env node',
};

const shellShim = (start) => `#!/bin/sh\nbasedir=$(dirname "$0")\nexec ${start}"$basedir/../my pkg/dist/cli.js" "$@"\n`;

test.each([
  ['tool', shellShim('"$basedir/node"  ')],
  ['tool', shellShim('')],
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
