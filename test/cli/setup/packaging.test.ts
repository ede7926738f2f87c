import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tarball } from '../../library/packed.js';
import { HAND_WRITTEN_CLI } from '../../shells/keystrokes.js';
import { sandbox } from '../../support/fixtures.js';
import { npmSetting, withoutNpmRunConfig } from '../../support/installing.js';
import { ROOT } from '../../support/sandbox.js';
import { PROMPT, SHELL_DRIVERS, Terminal } from '../../support/terminal.js';

const BUILD_MS = 300_000;
const NPM_SETTING = /^(?:npm_config_|NODE_EXTRA_CA_CERTS$|(?:https?|no)_proxy$)/i;

/** A machine with a fresh checkout, no `tab`, and a global prefix of its own. npm keeps this machine's registry. */
function freshMachine({ builds = true } = {}) {
  const box = sandbox().addTool('my-cli', HAND_WRITTEN_CLI).write({ 'package.json': {} });
  fs.rmSync(join(box.bin, 'tab'));
  const checkout = join(box.root, 'my checkout');
  const files = execFileSync('git', ['ls-files', '-z', '-co', '--exclude-standard'], { cwd: ROOT, encoding: 'utf8' });
  for (const file of files.split('\0').filter((name) => name && fs.existsSync(join(ROOT, name)))) {
    fs.cpSync(join(ROOT, file), join(checkout, file));
  }
  // Fetching the build tools is most of an install, and not every test is about that.
  const copyBuild = `import { cpSync } from 'node:fs'; cpSync(${JSON.stringify(join(ROOT, 'dist'))}, 'dist', { recursive: true });`;
  if (!builds) fs.writeFileSync(join(checkout, 'prepare.js'), copyBuild);
  const prefix = join(box.root, 'global');
  const env = {
    ...Object.fromEntries(Object.entries(withoutNpmRunConfig()).filter(([name]) => NPM_SETTING.test(name))),
    ...Object.fromEntries(
      ['cache', 'userconfig', 'globalconfig'].map((name) => [`npm_config_${name}`, npmSetting(name)]),
    ),
    npm_config_prefix: prefix,
    npm_config_prefer_offline: 'true',
    SHELL: '/bin/zsh',
  };
  box.write({ [join(box.home, '.zshrc')]: `${SHELL_DRIVERS.zsh.prelude}\n` });
  const run = (command, ...args) => box.run(command, args, { cwd: checkout, env, timeout: BUILD_MS });
  return { box, checkout, prefix, run };
}

async function expectMainJob(box, checkout) {
  fs.rmSync(checkout, { recursive: true });
  const terminal = new Terminal(box, 'zsh');
  await terminal.waitFor(PROMPT);
  expect(await terminal.complete('pnpm my-cli st')).toBe('pnpm my-cli start ');
  expect(await terminal.complete('tab doc')).toBe('tab doctor ');
  expect(await terminal.enter()).toMatch(/^ok +daemon[^]*tab is working/m);
}

test(
  'install.sh packs and installs into ~/.local when the global prefix is out of reach, and the checkout can go',
  async () => {
    const { box, checkout, prefix, run } = freshMachine();
    // Root can write to any directory, so a file stands in the way.
    box.write({ [join(prefix, 'bin')]: '' });
    const before = box.snapshot(checkout);
    const { status, stdout, stderr } = run('./install.sh');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toContain(`Installed ${box.home}/.local/bin/tab`);
    expect(stdout).toMatch(/In zsh, "pnpm demo he<TAB>" .* gives "hello-from-tab"/);
    expect(box.snapshot(checkout)).toEqual(before);
    await expectMainJob(box, checkout);
  },
  BUILD_MS,
);

test(
  'install.sh --dry-run shows the plan and writes nothing',
  () => {
    const { box, prefix, run } = freshMachine({ builds: false });
    const before = box.snapshot(box.root);
    const { status, stdout } = run('./install.sh', '--dry-run', '--shell', 'bash');
    expect(status).toBe(0);
    expect(stdout).toContain(`root=${prefix}/lib/node_modules/tabd`);
    expect(stdout).toContain(`+++ ${box.home}/.bashrc`);
    expect(box.snapshot(box.root)).toEqual(before);
  },
  BUILD_MS,
);

test(
  'install.sh refuses an unknown shell before it installs anything',
  () => {
    const { prefix, run } = freshMachine({ builds: false });
    const { status, stderr } = run('./install.sh', '--shell', 'bash,tcsh');
    expect([status, stderr]).toEqual([1, expect.stringContaining('unknown shell "tcsh"')]);
    expect(fs.existsSync(join(prefix, 'bin/tab'))).toBe(false);
  },
  BUILD_MS,
);

test(
  'npm install -g git+file://… builds it, even told to omit dev dependencies',
  async () => {
    const { box, checkout, prefix, run } = freshMachine();
    const repository = join(box.root, 'repository');
    const commit = 'git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test';
    run('sh', '-c', `git init -q && ${commit} && git clone -q . ${repository}`);
    const { status, stderr } = run('npm', 'install', '-g', '--omit=dev', `git+file://${repository}`);
    expect(status, stderr).toBe(0);
    fs.rmSync(repository, { recursive: true });

    box.env.PATH = `${prefix}/bin:${box.env.PATH}`;
    box.run('sh', ['-c', 'tab init zsh >> ~/.zshrc']);
    await expectMainJob(box, checkout);
  },
  BUILD_MS,
);

test(
  'npm install -g of a packed tarball needs no registry',
  async () => {
    const { box, checkout, prefix, run } = freshMachine();
    const { status, stderr } = run('npm', 'install', '-g', '--offline', tarball('tabd'));
    expect(status, stderr).toBe(0);
    box.env.PATH = `${prefix}/bin:${box.env.PATH}`;
    box.run('sh', ['-c', 'tab init zsh >> ~/.zshrc']);
    await expectMainJob(box, checkout);
  },
  BUILD_MS,
);

test.each([
  [['--force'], 'unknown option --force'],
  [['--shell'], '--shell needs a value'],
  [['--prefix', '/dev/null/x'], 'cannot write to /dev/null/x'],
])('install.sh %j is refused', (args, message) => {
  const { status, stderr } = sandbox().run(join(ROOT, 'install.sh'), args);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(message) });
});
