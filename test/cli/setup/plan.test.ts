import * as fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPlan, planInstall, planUninstall } from '../../../src/cli/setup/plan.js';
import { bashFiles, nushellFiles } from '../../../src/cli/setup/rc-files.js';
import { detectTargets, findTarget, TARGETS } from '../../../src/cli/setup/targets.js';
import { sandbox } from '../../support/fixtures.js';

const [ZSH, BASH, FISH] = ['zsh', 'bash', 'fish'].map(findTarget);

function home(files = {}) {
  const box = sandbox();
  const path = (name) => join(box.home, name);
  box.write(Object.fromEntries(Object.entries(files).map(([name, content]) => [path(name), content])));
  return Object.assign(box, {
    path,
    read: (name, encoding = 'utf8') => fs.readFileSync(path(name), encoding),
    install: (...targets) => applyPlan(planInstall(targets, box.env), box.env),
    uninstall: (...targets) => applyPlan(planUninstall(targets, box.env), box.env),
  });
}

test.each([
  ['a final newline', Buffer.from('a\n')],
  ['no final newline', Buffer.from('a')],
  ['nothing in it', Buffer.alloc(0)],
  ['CRLF and blank lines', Buffer.from('a\r\n\r\n\n')],
  ['Latin-1', Buffer.from('# caf\xe9 \x85\xa0', 'latin1')],
  ['a byte-order mark', Buffer.from('\ufeff')],
])('a file with %s keeps every byte, and comes back whole', (_, original) => {
  const box = home({ '.bashrc': original });
  const before = box.snapshot(box.home);
  box.install(BASH);
  expect(box.read('.bashrc', null).subarray(0, original.length)).toEqual(original);
  expect(planInstall([BASH], box.env)).toEqual({ changes: [], byHand: [] });
  box.uninstall(BASH);
  expect(box.snapshot(box.home)).toEqual(before);
});

test('any bytes at all come back whole', () => {
  const box = home();
  const mark = fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff]);
  const property = fc.property(mark, fc.uint8Array({ maxLength: 12 }), (start, rest) => {
    const original = Buffer.from([...start, ...rest]);
    fs.writeFileSync(box.path('.bashrc'), original);
    box.install(BASH);
    box.uninstall(BASH);
    expect(box.read('.bashrc', null)).toEqual(original);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a UTF-16 profile gets its block in UTF-16', () => {
  const profile = '.config/powershell/Microsoft.PowerShell_profile.ps1';
  const box = home({ [profile]: Buffer.from('\ufeff# café\r\n', 'utf16le') });
  box.install(findTarget('pwsh'));
  expect(box.read(profile, 'utf16le')).toMatch(/^\ufeff# café\r\n# >>> tab for powershell >>>\nif \(Test-Path/);
});

test('lines that the user adds around the block stay theirs', () => {
  const box = home({ '.zshrc': 'first' });
  box.install(ZSH, BASH);
  for (const name of ['.zshrc', '.bashrc']) fs.appendFileSync(box.path(name), 'later\n');
  expect(planInstall([ZSH, BASH], box.env).changes).toEqual([]);
  box.uninstall(...TARGETS);
  expect([box.read('.zshrc'), box.read('.bashrc')]).toEqual(['first\nlater\n', 'later\n']);
});

test('a file that the install made is removed again', () => {
  const box = home();
  box.install(ZSH, BASH);
  box.uninstall(...TARGETS);
  expect(box.snapshot(box.home)).toEqual({});
});

test('links into a dotfiles repository stay links, and the mode stays', () => {
  const box = home({ 'dotfiles/rc': 'shared' });
  fs.chmodSync(box.path('dotfiles/rc'), 0o640);
  for (const name of ['.zshrc', '.bashrc']) fs.symlinkSync('dotfiles/rc', box.path(name));
  box.install(ZSH, BASH);
  expect(fs.readlinkSync(box.path('.zshrc'))).toBe('dotfiles/rc');
  expect(box.read('dotfiles/rc')).toMatch(/init\.zsh[^]*init\.bash/);
  expect(fs.statSync(box.path('dotfiles/rc')).mode & 0o777).toBe(0o640);
  box.uninstall(...TARGETS);
  expect(box.read('.zshrc')).toBe('shared');
});

test('nothing is applied if a file differs from what the plan saw', () => {
  const box = home({ '.zshrc': 'a\n', '.bashrc': 'b\n' });
  const plan = planInstall([ZSH, BASH], box.env);
  fs.writeFileSync(box.path('.bashrc'), 'c\n');
  const before = box.snapshot(box.home);
  expect(() => applyPlan(plan, box.env)).toThrow(/\.bashrc has changed since it was read, so nothing was written/);
  expect(box.snapshot(box.home)).toEqual(before);
});

test.each([
  ['# >>> tab for zsh >>>\nmine\n', 1],
  ['mine\n# <<< tab for zsh <<<\n', 2],
])('a mark without its partner is left to the user: %j', (text, line) => {
  const box = home({ '.zshrc': text });
  for (const plan of [planInstall([ZSH], box.env), planUninstall([ZSH], box.env)]) {
    expect(plan.byHand).toEqual([expect.stringContaining(`without the other, at line ${line}`)]);
    expect(plan.changes.map(({ owner }) => owner)).not.toContain('user');
  }
});

test('ZDOTDIR is honoured, even where only .zshenv sets it, and so is XDG', () => {
  const box = home({ '.zshenv': 'echo -n hello; ZDOTDIR=$HOME/zsh' });
  const paths = (targets, env) => planInstall(targets, { ...box.env, ...env }).changes.map(({ path }) => path);
  expect(paths([ZSH])).toContain(box.path('zsh/.zshrc'));
  expect(
    paths([ZSH, FISH], { ZDOTDIR: box.path('z'), XDG_CONFIG_HOME: box.path('c'), XDG_DATA_HOME: box.tmp }),
  ).toEqual([
    join(box.tmp, 'tab/init.zsh'),
    box.path('z/.zshrc'),
    join(box.tmp, 'tab/init.fish'),
    box.path('c/fish/config.fish'),
  ]);
});

test("on macOS the files are those that its terminal's shells read", () => {
  const box = home();
  expect(bashFiles(box.env, 'darwin')[0]).toBe(box.path('.bash_profile'));
  box.write({ [box.path('.profile')]: '. ~/.bashrc' });
  expect(bashFiles(box.env, 'darwin')[0]).toBe(box.path('.bashrc'));
  expect(nushellFiles(box.env, 'darwin')).toEqual([box.path('Library/Application Support/nushell/config.nu')]);
});

test('the login shell is detected, and so is any installed shell with an rc file', () => {
  const box = home({ '.config/fish/config.fish': '' });
  expect(detectTargets({ ...box.env, SHELL: '/opt/bin/zsh-5.9' })).toEqual([ZSH, FISH]);
});

test("another shell's rc file that is a link to /dev/null stops neither an install nor an uninstall", () => {
  const box = home({ '.bashrc': 'mine\n' });
  fs.symlinkSync('/dev/null', box.path('.zshrc'));
  box.install(...detectTargets({ ...box.env, SHELL: '/bin/bash' }));
  expect(box.read('.bashrc')).toContain('tab for bash');
  box.uninstall(...TARGETS);
  expect(box.read('.bashrc')).toBe('mine\n');
});
