import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findTool } from '../../src/project/bins.js';
import { projectNode } from '../../src/project/project-node.js';
import { completeTool } from '../../src/values/complete.js';
import { contextIn } from '../support/fixtures.js';
import { CAN_CONFINE, DECLARED, HELP, PRINTS_HELP, project } from '../tools/harness.js';

const LAYOUTS = {
  asdf: ['.asdf/shims', '.asdf/installs/nodejs'],
  mise: ['.local/share/mise/shims', '.local/share/mise/installs/node'],
  volta: ['.volta/bin', '.volta/tools/image/node'],
  proto: ['.proto/shims', '.proto/tools/node'],
  nodenv: ['.nodenv/shims', '.nodenv/versions'],
};

/** Each Node is this one with its version in a variable. The shim leaves a mark, as a download would. */
function withManager(box, name, versions = ['18.2.0', '22.9.0', '22.10.1']) {
  const [shims, installs] = LAYOUTS[name].map((path) => join(box.home, path));
  box.write({ [join(shims, 'node')]: `#!/bin/sh\ntouch ${box.root}/shim-ran\nexit 1\n` });
  for (const version of versions) {
    box.write({
      [join(installs, version, 'bin/node')]: `#!/bin/sh\nNODE_IS=${version} exec ${process.execPath} "$@"\n`,
    });
  }
  box.env.PATH = `${shims}:${box.env.PATH}`;
  return box;
}

const NEEDS_22 = `if (!process.env.NODE_IS?.startsWith('22')) throw new Error('Needs Node 22');`;

test.each([
  ['asdf', { '.tool-versions': 'ruby 3\nnodejs 22.9.0 # pinned\n' }, '22.9.0'],
  ['asdf', { '../.tool-versions': 'nodejs 24.0.0 18.2.0\n' }, '18.2.0'],
  ['asdf', { '.nvmrc': 'v22', '../home/.tool-versions': 'nodejs 18.2.0' }, '18.2.0'],
  ['asdf', { '.nvmrc': 'v22\r\n', '../home/.asdfrc': 'legacy_version_file = yes' }, '22.10.1'],
  ['asdf', { '.tool-versions': 'nodejs 22.9.0' }, '18.2.0', { ASDF_NODEJS_VERSION: '18.2.0' }],
  ['mise', { 'mise.toml': 'broken [', '../home/.config/mise/config.toml': 'tools.node = "latest"' }, '22.10.1'],
  ['proto', { '.prototools': 'node = "~22.9"', '.nvmrc': '18' }, '22.9.0'],
  ['proto', { '../home/.proto/.prototools': 'node = "18"' }, '18.2.0'],
  ['volta', { 'package.json': { volta: { node: '22.9.0' } } }, '22.9.0'],
  ['volta', { 'package.json': { volta: { extends: 'a.json' } }, 'a.json': { volta: { node: '18.2.0' } } }, '18.2.0'],
  ['volta', { '../home/.volta/tools/user/platform.json': { node: { runtime: '22.10.1' } } }, '22.10.1'],
  ['nodenv', { '.node-version': '22.9.0\n', '../home/.nodenv/version': '18.2.0' }, '22.9.0'],
  ['nodenv', { '../home/.nodenv/version': '18.2.0' }, '18.2.0'],
])('%s with %j means Node %s', async (name, files, version, env = {}) => {
  const box = withManager(project().tool('demo', ''), name).write(files);
  const { file } = await projectNode(findTool('demo', box.project), contextIn(box, { env: { ...box.env, ...env } }));
  expect(file).toBe(join(box.home, LAYOUTS[name][1], version, 'bin/node'));
});

test.each(['24.0.0', '../../../../bin', 'system'])('a pin of %s gets no Node of the manager', async (pin) => {
  const box = withManager(project().tool('demo', ''), 'nodenv').write({ '.node-version': pin });
  expect((await projectNode(findTool('demo', box.project), contextIn(box))).file).toBe(process.execPath);
});

describe("the project's Node, and never the shim,", () => {
  const pinned = (options) => withManager(project(options), 'asdf').write({ '.tool-versions': 'nodejs 22.9.0' });

  test.each([false, CAN_CONFINE])('reads help (confined: %s)', async (confined) => {
    const box = pinned({ confined }).tool('demo', NEEDS_22 + PRINTS_HELP);
    expect(await box.offered('demo b')).toEqual(['build']);
  });

  test('runs a live tool', async () => {
    const box = pinned().tool('demo', `${NEEDS_22} console.log('start\\n:4')`, DECLARED);
    expect(await box.offered('demo s')).toEqual(['start']);
  });

  test("starts a tool of Plug'n'Play", async () => {
    const box = pinned().tool('demo', NEEDS_22 + PRINTS_HELP);
    const tool = findTool('demo', box.project);
    const { candidates } = await completeTool({ ...tool, nodeArguments: [tool.target] }, ['b'], contextIn(box));
    expect(candidates).toMatchObject([{ value: 'build' }]);
  });
});

test("the hook of Plug'n'Play reaches a tool's children", async () => {
  const child = `'--help'; console.log(String(require('child_process').execFileSync('node', ['-p', 'globalThis.page'])))`;
  const box = project()
    .tool('demo', child)
    .write({ 'my hook.cjs': `globalThis.page = ${JSON.stringify(HELP)}` });
  const tool = findTool('demo', box.project);
  const nodeArguments = ['--require', join(box.project, 'my hook.cjs'), tool.target];
  const { candidates } = await completeTool({ ...tool, nodeArguments }, ['b'], contextIn(box));
  expect(candidates).toMatchObject([{ value: 'build' }]);
});

test('a Node that is not installed is not fetched, and the failure ends when it is there', async () => {
  const box = withManager(project().tool('demo', NEEDS_22 + PRINTS_HELP), 'volta', []);
  box.tool('live', `console.log('start\\n:4')`, DECLARED).write({ 'package.json': { volta: { node: '22.9.0' } } });
  expect((await box.ask('demo b')).notes).toMatch(/Node 22.9.0 here, which is not installed[^]*Needs Node 22/);
  expect(await box.offered('live s')).toEqual(['start']);
  expect(await withManager(box, 'volta').offered('demo b')).toEqual(['build']);
  expect(existsSync(join(box.root, 'shim-ran'))).toBe(false);
});

test("a Node that the project installs as a package comes before the user's", async () => {
  const box = withManager(project().tool('demo', ''), 'asdf').write({ '.tool-versions': 'nodejs 22.9.0' });
  symlinkSync(process.execPath, join(box.project, 'node_modules/.bin/node'));
  expect((await projectNode(findTool('demo', box.project), contextIn(box))).file).toBe(process.execPath);
});
