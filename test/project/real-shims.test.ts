// The reader of version managers, held against the real programs.
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { majorInUse } from '../../src/managers/versions.js';
import { findTool } from '../../src/project/bins.js';
import { projectNode } from '../../src/project/project-node.js';
import { condaProgram } from '../support/conda.js';
import { contextIn, sandbox } from '../support/fixtures.js';
import { installingRegistry } from '../support/installing.js';
import { DECLARED, PRINTS_HELP, project } from '../tools/harness.js';

const MISE = condaProgram('mise');
const INSTALLED = { node: ['18.2.0', '20.5.0', '22.9.0', '22.10.1'], pnpm: ['10.2.0', '11.0.0'] };
const node = (version) => `[tools]\nnode = ${JSON.stringify(version)}\n`;
const READS_NVMRC = '[settings]\nidiomatic_version_file_enable_tools = ["node"]\n';

/** The real mise makes its shims and chooses. The programs that it chooses among only print their version. */
function withMise(files, variables = {}) {
  const box = sandbox().addTool('demo', '').write({ 'sub/file': '' });
  const data = join(box.home, '.local/share/mise');
  for (const [name, versions] of Object.entries(INSTALLED)) {
    for (const version of versions)
      box.write({ [join(data, 'installs', name, version, 'bin', name)]: `#!/bin/sh\necho ${version}\n` });
  }
  box.write(Object.fromEntries(Object.entries(files).map(([path, text]) => [path.replace(/^~/, box.home), text])));
  const filled = Object.entries(variables).map(([name, value]) => [name, value.replace('@TOP@', box.project)]);
  Object.assign(box.env, {
    MISE_OFFLINE: '1',
    MISE_TRUSTED_CONFIG_PATHS: box.root,
    MISE_NOT_FOUND_AUTO_INSTALL: 'false',
    ...Object.fromEntries(filled),
  });
  mkdirSync(join(data, 'shims'));
  for (const name of Object.keys(INSTALLED)) symlinkSync(MISE, join(data, 'shims', name));
  box.env.PATH = `${data}/shims:${box.env.PATH}`;
  return { box, cwd: join(box.project, 'sub') };
}

describe.runIf(MISE)('mise', () => {
  test.each([
    [{ 'mise.toml': node('22') }],
    [{ 'mise.toml': node('22'), '.mise.toml': node('18') }],
    [{ 'mise.toml': node('22'), 'mise.local.toml': node('18') }],
    [{ 'mise.toml': node('22'), '.tool-versions': 'nodejs 18' }],
    [{ 'mise.toml': node('22'), 'sub/.tool-versions': 'node 18' }],
    [{ 'mise/config.toml': node('22'), '.mise/config.toml': node('18') }],
    [{ '.config/mise.toml': node('22'), '.config/mise/config.toml': node('18') }],
    [{ '.config/mise/mise.toml': node('20') }],
    [{ '.config/mise/conf.d/a.toml': node('18'), '.config/mise/conf.d/b.toml': node('20') }],
    [{ 'mise.local.toml': node('22'), 'mise.ci.toml': node('18') }, { MISE_ENV: 'ci' }],
    [{ 'mise.a.toml': node('22'), 'mise.b.toml': node('18') }, { MISE_ENV: 'a,b' }],
    [{ 'mise.toml': node('22'), 'mise.ci.toml': node('18'), '.miserc.toml': 'env = ["ci"]' }],
    [{ 'mise.toml': node('22') }, { MISE_NODE_VERSION: '18' }],
    [{ 'mise.toml': node(['20', '22']) }],
    [{ 'mise.toml': node('prefix:22.9') }],
    [{ 'mise.toml': node('latest') }],
    [{ 'mise.toml': '[tools]\n"core:node" = { version = "20" }' }],
    [{ 'mise.toml': `${node('mine')}[tool_alias.node.versions]\nmine = "20"` }],
    [{ 'mise.toml': node('22'), 'mise.lock': '[[tools.node]]\nversion = "22.9.0"\nbackend = "core:node"' }],
    [{ 'mise.toml': node('22'), '~/.config/mise/config.toml': node('18') }, { MISE_CEILING_PATHS: '@TOP@' }],
    [{ 'other.toml': node('20'), 'mise.toml': node('22') }, { MISE_OVERRIDE_CONFIG_FILENAMES: 'other.toml' }],
    [{ '~/.config/mise/conf.d/node.toml': node('20') }],
    [{ 'system/config.toml': node('20') }, { MISE_SYSTEM_CONFIG_DIR: '@TOP@/system' }],
    [{ 'mise.toml': node('{{ env.MINE }}') }, { MINE: '20' }],
    [{ 'mise.toml': `[vars]\nmine = "20"\n${node('{{vars.mine}}')}` }],
    [{ 'mise.toml': '[tools]\nnode = { version = "18", os = ["windows"] }' }],
    [{ 'mise.toml': `${node('18')}[settings]\ndisable_tools = ["node"]` }],
    [{ 'mise.toml': node('18'), '~/.config/mise/config.toml': node('20') }, { MISE_IGNORED_CONFIG_PATHS: '@TOP@' }],
    [{ '.rtx.toml': node('18') }],
    [{ 'mise.toml': node('20'), 'mise.ci.toml': node('18') }, { MISE_PROFILE: 'ci' }],
    [{ 'mise.toml': node('20') }, { MISE_NODEJS_VERSION: '18' }],
    [{ 'mise.local.toml': node('22'), 'mise.local.lock': '[[tools.node]]\nversion = "22.9.0"\nbackend = "core:node"' }],
    [
      {
        'package.json': { devEngines: { runtime: { name: 'node', version: '18' } } },
        '~/.config/mise/config.toml': node('22') + READS_NVMRC,
      },
    ],
    [{ '.nvmrc': '18' }],
    [{ '.nvmrc': '18', '~/.config/mise/config.toml': node('22') }],
    [{ '.nvmrc': 'v18', '~/.config/mise/config.toml': node('22') + READS_NVMRC }],
    [{ '.nvmrc': '18', '.node-version': '20', '~/.config/mise/config.toml': READS_NVMRC }],
  ])('starts the Node that a tool is given, with %j %j', async (files, variables) => {
    const { box, cwd } = withMise(files, variables);
    const { file } = await projectNode(findTool('demo', cwd), contextIn(box, { cwd }));
    const real = box.run('node', ['--version'], { cwd });
    expect(real.stdout, real.stderr).toMatch(/\d/);
    expect(box.run(file, ['--version']).stdout).toBe(real.stdout);
  });

  test.each([
    [{ '~/.config/mise/config.toml': '[tools]\npnpm = "10"' }],
    [{ '~/.config/mise/config.toml': '[tools]\npnpm = "10"', '.tool-versions': 'pnpm 11.0.0' }],
    [{ 'mise.toml': '[tools]\npnpm = "latest"' }],
  ])('starts the pnpm whose words are offered, with %j', async (files) => {
    const { box, cwd } = withMise(files);
    const { stdout, stderr } = box.run(MISE, ['current', 'pnpm'], { cwd });
    expect(await majorInUse('pnpm', cwd, contextIn(box)), stderr).toBe(Number.parseInt(stdout, 10));
  });
});

test("pnpm's `node` shim is native and so named, and is never run", async () => {
  const box = project().tool('live', `console.log(process.execPath + '\\n:4')`, DECLARED).tool('demo', PRINTS_HELP);
  const home = join(box.home, 'pnpm');
  box.write({ 'package.json': { devEngines: { runtime: { name: 'node', version: '22.9.0', onFail: 'download' } } } });
  Object.assign(box.env, { PNPM_HOME: home, PATH: `${home}/bin:${box.env.PATH}` });
  const made = box.run('pnpm', ['shim', 'add', 'node'], {
    cwd: box.tmp,
    env: { pnpm_config_registry: installingRegistry(), NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS },
  });
  expect(existsSync(join(home, 'bin/node')), made.stderr).toBe(true);

  const before = box.snapshot(home);
  expect([await box.offered('live '), await box.offered('demo b')]).toEqual([[process.execPath], ['build']]);
  expect(box.snapshot(home)).toEqual(before);
});

describe('a tool that runs on Bun', () => {
  const withBunTool = (box) =>
    box
      .addTool('live', '', DECLARED)
      .write({ 'node_modules/live/cli.js': '#!/usr/bin/env bun\nconsole.log("start\\n:4")' });

  test("gets the real one behind pnpm's shim, and is not run if there is none", () => {
    const box = withBunTool(sandbox());
    const home = join(box.home, 'pnpm');
    Object.assign(box.env, { PNPM_HOME: home, PATH: `${home}/bin:${box.env.PATH}` });
    box.run('pnpm', ['shim', 'add', 'bun'], {
      cwd: box.tmp,
      env: { pnpm_config_registry: installingRegistry(), NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS },
    });
    expect(box.tab(['explain', 'npx live ']).stdout).toMatch(/1 candidate:\s+start/);
    rmSync(join(box.bin, 'bun'));
    expect(box.tab(['explain', 'npx live again ']).stdout).toContain("is only a version manager's shim");
  });

  test.runIf(MISE)('gets the one that mise has installed', () => {
    const { box } = withMise({ 'mise.toml': '[tools]\nbun = "1"' });
    const data = join(box.home, '.local/share/mise');
    withBunTool(box).write({
      [join(data, 'installs/bun/1.2.0/bin/bun')]: '#!/bin/sh\nprintf "by-%s\\n:4\\n" "${__MISE_SHIM:-itself}"\n',
    });
    symlinkSync(MISE, join(data, 'shims/bun'));
    expect(box.tab(['explain', 'npx live ']).stdout).toMatch(/1 candidate:\s+by-itself/);
  });
});
