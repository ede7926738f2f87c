import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { offered } from './support.js';

/** Each package has `who`, which says that it ran, and a script under its own name, which a TAB shows. */
const member = (name) => ({ name, version: '1.0.0', scripts: { who: `echo RAN-${name}`, [`in-${name}`]: 'true' } });
const PNPM = { 'pnpm-workspace.yaml': 'packages: [apps/*]' };
const BROUGHT_BACK = ['apps/*', '!apps/old-*', 'apps/old-keep'];

test.each([
  ['npm12', 'npm run', { '.npmrc': 'workspace=web' }],
  ['npm12', 'npm run', { '.npmrc': 'workspace[]=web\nworkspace[]=keep' }],
  ['npm12', 'npm run', { '.npmrc': 'workspaces=true\ninclude-workspace-root=true' }],
  ['npm12', 'npm -w keep run', { '.npmrc': 'workspace=web' }],
  ['npm12', 'npm run', { env: { npm_config_workspace: 'web' } }],
  ['npm12', 'npm run', { env: { NPM_CONFIG_WORKSPACE: 'apps/web' } }],
  ['npm12', 'npm run', { '.npmrc': 'workspace = apps/web ; the usual one' }],
  ['npm12', 'npm run', { '.npmrc': 'workspace=web', from: 'apps/old-keep' }],
  ['npm12', 'npm run', { '.npmrc': 'workspaces=true', from: 'apps/web' }],
  ['npm12', 'npm --workspaces=false run', { '.npmrc': 'workspaces=true' }],
  ['npm12', 'npm run', { 'apps/web/.npmrc': 'workspace=keep', from: 'apps/web' }],
  ['npm12', 'npm --workspaces run', { patterns: BROUGHT_BACK }],
  ...['pnpm10', 'pnpm12'].flatMap((release) => [
    [release, 'pnpm -r run', { 'pnpm-workspace.yaml': 'packages: [apps/*]\nincludeWorkspaceRoot: true' }],
    [release, 'pnpm -r run', { ...PNPM, '.npmrc': 'include-workspace-root=true' }],
    [release, 'pnpm -r run', { ...PNPM, env: { pnpm_config_include_workspace_root: 'true' } }],
  ]),
  ...['pnpm10', 'pnpm11', 'pnpm12'].flatMap((release) => [
    [release, 'pnpm -F !web run', { 'pnpm-workspace.yaml': 'packages: [apps/*]\nincludeWorkspaceRoot: true' }],
    [release, 'pnpm -F web run', { 'pnpm-workspace.yaml': 'packages: [apps/*]\nincludeWorkspaceRoot: true' }],
    [release, 'pnpm -F web --include-workspace-root run', PNPM],
    [
      release,
      'pnpm -r run',
      {
        'pnpm-workspace.yaml': 'packages: [apps/*]\nincludeWorkspaceRoot: false',
        '.npmrc': 'include-workspace-root=true',
      },
    ],
  ]),
  ['yarn4', 'yarn workspaces foreach -A run', { patterns: BROUGHT_BACK, 'yarn.lock': '', installs: true }],
  ['yarn1', 'yarn run', { '.yarnrc': '--run.cwd apps/web' }],
  ['yarn1', 'yarn run', { '.yarnrc': '--install.cwd apps/web' }],
  ['yarn1', 'yarn run', { '.yarnrc': '--cwd apps/web', from: 'apps/old-keep' }],
  ['pnpm12', 'pnpm -r run', { 'pnpm-workspace.yaml': `packages: ${JSON.stringify(BROUGHT_BACK)}` }],
  ['yarn1', 'yarn run', { '.yarnrc': '--cwd "apps/web"' }],
  ['yarn1', 'yarn --cwd apps/old-keep run', { '.yarnrc': '--cwd apps/web' }],
  ['yarn1', 'yarn workspaces run', { patterns: BROUGHT_BACK }],
  ['bun', 'bun run --filter *', { patterns: BROUGHT_BACK }],
])('%s runs `%s` in the packages whose scripts a TAB offers, with %j', async (release, line, setUp) => {
  const { env = {}, from = '.', installs, patterns = ['apps/*'], ...files } = setUp;
  const box = sandbox({ releases: [release] }).write({
    'package.json': { ...member('root'), private: true, workspaces: patterns },
    'apps/web/package.json': member('web'),
    'apps/old-keep/package.json': member('keep'),
    'apps/old-gone/package.json': member('gone'),
    ...files,
  });
  if (installs) box.run(line.split(' ')[0], ['install']);
  const scripts = await offered(box, `${line} in-`, { from, env: { ...box.env, ...env } });
  const [program, ...args] = line.split(' ');
  const { stdout, stderr } = box.run(program, [...args, 'who'], { env, cwd: `${box.project}/${from}` });
  const ran = new Set(Array.from((stdout + stderr).matchAll(/RAN-(\w+)/g), ([, name]) => `in-${name}`));
  expect(ran.size).toBeGreaterThan(0);
  expect(new Set(scripts)).toEqual(ran);
});

test("a member's own .yarnrc.yml does not hide the root's catalogs", async () => {
  const box = sandbox({ yarn: 'berry' }).write({
    'package.json': { workspaces: ['web'], packageManager: 'yarn@4.18.1' },
    '.yarnrc.yml': 'catalog:\n  left-pad: ^1.3.0\n',
    'yarn.lock': '',
    'web/package.json': { name: 'web' },
    'web/.yarnrc.yml': 'enableColors: false\n',
  });
  expect(box.run('yarn', ['config', 'get', 'catalog', '--json'], { cwd: `${box.project}/web` }).stdout).toContain(
    'left-pad',
  );
  expect(await offered(box, 'yarn add left-pad@cat', { from: 'web' })).toEqual(['left-pad@catalog:']);
});
