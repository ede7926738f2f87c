import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { offered } from './support.js';

const KITE = {
  'kite/package.json': { name: 'kite-cli', version: '1.0.0', bin: { kite: 'cli.js' } },
  'kite/cli.js':
    "#!/usr/bin/env node\nif (process.argv.includes('--help')) console.log('Options:\\n  --high  Up\\n  --low  Down');",
};
const LINES = {
  npm: ['install -g --offline', 'uninstall -g'],
  pnpm: ['add -g --offline', 'remove -g'],
  yarn: ['global add --offline --prefix @/prefix', 'global remove'],
  bun: ['add -g', 'remove -g'],
};

// `@` is a directory of the test's own.
test.each([
  ['npm12', { '.npmrc': 'prefix=@/prefix' }],
  ['npm11', { npm_config_prefix: '@/prefix' }],
  ['pnpm10', { PNPM_HOME: '@/pnpm' }],
  ['pnpm10', { PNPM_HOME: '@/pnpm', '.config/pnpm/rc': 'global-dir=@/elsewhere' }],
  ['pnpm11', { PNPM_HOME: '@/pnpm', pnpm_config_global_dir: '@/elsewhere' }],
  ['pnpm12', { XDG_DATA_HOME: '@' }],
  ['pnpm12', { PNPM_HOME: '@/pnpm', '.config/pnpm/config.yaml': 'globalDir: @/elsewhere' }],
  ['yarn1', { XDG_DATA_HOME: '@/data' }],
  // As root, Yarn would otherwise install outside HOME.
  ['yarn1', { FAKEROOTKEY: '1', XDG_CONFIG_HOME: '@/config' }],
  ['yarn1', { '.yarnrc': 'global-folder "@/elsewhere"', FAKEROOTKEY: '1' }],
  ['bun', {}],
  ['bun', { XDG_CACHE_HOME: '@/cache' }],
  ['bun', { BUN_INSTALL_GLOBAL_DIR: '@/elsewhere' }],
  ['bun', { '.bunfig.toml': '[install]\nglobalDir = "@/elsewhere"' }],
])('a package that the real %s installed globally is found, with %j', async (release, setUp) => {
  const box = sandbox({ releases: [release] }).write(KITE);
  const filled = (text) => text.replaceAll('@', box.root);
  for (const [name, text] of Object.entries(setUp)) {
    if (name.startsWith('.')) box.write({ [join(box.home, name)]: filled(text) });
    else box.env[name] = filled(text);
  }
  box.env.PATH += filled(':@/pnpm:@/pnpm/bin');
  const manager = release.replace(/\d+$/, '');
  const [add, remove] = LINES[manager];
  const { status, stdout, stderr } = box.run(manager, [...filled(add).split(' '), `file:${box.project}/kite`]);
  expect(status, stdout + stderr).toBe(0);
  expect(await offered(box, `${manager} ${remove} ki`)).toEqual(['kite-cli']);
});

test("npx's real cache gives a package and its flags, and a broken entry or global package costs only its own name", () => {
  const box = sandbox().write({ ...KITE, 'package.json': {} });
  box.env.npm_config_prefix = join(box.root, 'prefix');
  box.write({
    [join(box.root, 'prefix/lib/node_modules/kitchen/package.json')]: '{ broken',
    [join(box.home, '.npm/_npx/broken/package.json')]: '{ broken',
    [join(box.home, '.npm/_npx/empty/package.json')]: { dependencies: { kitten: '1' } },
  });
  box.run('npm', ['pack', './kite']);
  expect(box.run('npx', ['--yes', '--offline', '--package', './kite-cli-1.0.0.tgz', 'kite']).status).toBe(0);
  expect(box.values(['npx', 'kit'])).toEqual(['kite-cli']);
  expect(box.values(['npx', 'kite-cli', '--h'])).toEqual(['--high']);
});

test("npm's prefix is the one that the real npm prints, when its global config moves it", async () => {
  const box = sandbox({ releases: ['npm11'] }).write({ 'moved/lib/node_modules/kite-cli/package.json': {} });
  box.env.PREFIX = join(box.project, 'usual');
  box.write({ 'usual/etc/npmrc': `prefix=${box.project}/moved` });
  expect(box.run('npm', ['root', '-g']).stdout.trim()).toBe(join(box.project, 'moved/lib/node_modules'));
  expect(await offered(box, 'npm uninstall -g ')).toEqual(['kite-cli']);
});

test("behind a shim, npm's prefix is where Node is installed", async () => {
  const box = sandbox().write({
    'shims/npm': '#!/bin/sh\n',
    'node22/bin/node': '#!/bin/sh\n',
    'node22/lib/node_modules/kite-cli/package.json': {},
  });
  box.env.PATH = `${box.project}/shims:${box.project}/node22/bin`;
  expect(await offered(box, 'npm uninstall -g ')).toEqual(['kite-cli']);
});

test("npx runs a global tool by its package's name too, and with --package", async () => {
  const box = sandbox().write({ ...KITE, 'package.json': {} });
  box.env.npm_config_prefix = join(box.root, 'prefix');
  expect(box.run('npm', ['install', '-g', '--offline', '--install-links', './kite']).status).toBe(0);
  expect(box.values(['npx', 'kit'])).toEqual(['kite']);
  expect(box.values(['npx', 'kite-cli', '--h'])).toEqual(['--high']);
  expect(box.values(['npx', '-p', 'kite-cli', 'kite', '--h'])).toEqual(['--high']);
  expect(box.values(['npx', '-p', 'other', 'kite', '--h'])).toEqual([]);
});

test('bunx runs a global tool that is on PATH', () => {
  const box = sandbox().write({ ...KITE, 'package.json': {} });
  box.run('npm', ['pack', './kite']);
  expect(box.run('bun', ['add', '-g', join(box.project, 'kite-cli-1.0.0.tgz')]).status).toBe(0);
  expect(box.values(['bunx', 'kite', '--h'])).toEqual([]);
  box.env.PATH += `:${box.home}/.bun/bin`;
  expect(box.values(['bunx', 'kite', '--h'])).toEqual(['--high']);
});

test('`link` offers what the real pnpm 10 has registered', async () => {
  const box = sandbox({ releases: ['pnpm10'] }).write({ ...KITE, 'package.json': {} });
  box.env.PNPM_HOME = join(box.root, 'pnpm');
  box.env.PATH += `:${box.env.PNPM_HOME}`;
  expect(box.run('pnpm', ['link'], { cwd: join(box.project, 'kite') }).status).toBe(0);
  expect(await offered(box, 'pnpm link ki')).toEqual(['kite-cli']);
});
