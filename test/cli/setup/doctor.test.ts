import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkNode } from '../../../src/cli/setup/doctor/local-checks.js';
import { KEYSTROKE_SHELLS } from '../../shells/keystrokes.js';
import { sandbox } from '../../support/fixtures.js';
import { SHELL_DRIVERS } from '../../support/terminal.js';

const NAMES =
  'node path runtime cache config confinement setup manifests daemon startup completers manager completion'.split(' ');

const SHELLS = ['zsh', 'bash', 'fish', 'nushell'];

function installed(shell, after = '') {
  const box = sandbox();
  const { rcFile, program = shell, completionSystem } = SHELL_DRIVERS[shell];
  box.env.SHELL = `/bin/${program}`;
  const rc = join(box.home, rcFile);
  box.write({ [join(box.home, rcFile)]: completionSystem });
  box.tab(['install', '--yes']);
  fs.appendFileSync(rc, `${after}\n`);
  return Object.assign(box, { rc });
}

function doctor(box) {
  const { stdout, status } = box.tab(['doctor', '--json']);
  const { ok, checks } = JSON.parse(stdout);
  const failed = checks.filter((check) => check.status === 'fail').map(({ name }) => name);
  expect([ok, status]).toEqual(failed.length === 0 ? [true, 0] : [false, 1]);
  return { failed, checks, ...Object.fromEntries(checks.map((check) => [check.name, check])) };
}

test.each(KEYSTROKE_SHELLS)('in %s a fresh install passes, with a real completion', (shell) => {
  const { checks, failed, completion } = doctor(installed(shell));
  expect(checks.map(({ name }) => name)).toEqual(NAMES);
  expect(failed).toEqual([]);
  expect(checks.find(({ name }) => name === 'startup').status).toBe('pass');
  expect(completion).toMatchObject({ status: 'pass', detail: expect.stringContaining(`In ${shell}, "pnpm demo he`) });
});

test.each(SHELLS)('text appended for one manager counts as set up in %s', (shell) => {
  const box = sandbox();
  const { rcFile, program = shell } = SHELL_DRIVERS[shell];
  box.env.SHELL = program;
  box.write({ [join(box.home, rcFile)]: box.tab(['yarn', shell]).stdout });
  expect(doctor(box)).toMatchObject({
    failed: [],
    completers: { detail: expect.stringMatching(/^tab completes yarn\./) },
    completion: { status: 'pass' },
  });
});

test('zsh without compinit gets a warning, and its fix ends that', () => {
  const box = sandbox();
  box.env.SHELL = 'zsh';
  box.tab(['install', '--yes']);
  const { failed, completers } = doctor(box);
  expect([failed, completers.status]).toEqual([[], 'warn']);
  box.run('sh', ['-c', completers.fix]);
  expect(doctor(box).completers.status).toBe('pass');
});

test.each([
  ['zsh', '_other() { compadd x }; precmd_functions+=(late); late() { compdef _other pnpm }', '_other'],
  ['bash', '_other() { COMPREPLY=(x); }; complete -F _other pnpm', '_other'],
  ['fish', 'complete -c pnpm -a other', 'other'],
  ['nushell', 'extern pnpm [name: string]', 'an extern declaration'],
])('in %s a completer that overrides ours is named', (shell, line, name) => {
  const { failed, completers, completion } = doctor(installed(shell, line));
  expect(failed).toEqual(['completers']);
  expect(completers.detail).toMatch(new RegExp(`^pnpm is completed by .*${name}\\.$`));
  expect(completion.detail).toContain('npx demo');
});

test('a completer that passes the TAB on to ours is no fault, and nor is set -e', () => {
  const box = installed('bash', 'set -eu; _wrapper() { _tab_complete "$@"; }; complete -F _wrapper pnpm');
  expect(doctor(box).failed).toEqual([]);
});

test.each(SHELLS.toReversed())('text that %s sources from another file counts as set up', (shell) => {
  const box = sandbox();
  const { rcFile } = SHELL_DRIVERS[shell];
  const saved = { saved: box.tab(['npm', shell]).stdout, [rcFile]: 'source ~/saved\n' };
  for (const [name, text] of Object.entries(saved)) box.write({ [join(box.home, name)]: text });
  box.env.SHELL = shell;
  expect(doctor(box)).toMatchObject({
    failed: [],
    completers: { detail: expect.stringMatching(/^tab completes npm, npx\./) },
  });
});

test.each([
  ['zsh', '_tab_broken() { _none[mark]=1 }; _tab_broken', 'fail', 'invalid subscript'],
  ['bash', 'no-such-program', 'warn', 'no-such-program: command not found'],
])('in %s an error at start-up is reported, though completion works', (shell, line, status, message) => {
  const { startup, completion } = doctor(installed(shell, line));
  expect(startup).toMatchObject({ status, detail: expect.stringContaining(message) });
  expect(completion.status).toBe('pass');
});

test.each([
  ['zsh', 'functions[_real]=$functions[_tab_complete]; _tab_complete() { print stray-text; _real }'],
  ['bash', '_noisy() { echo stray-text; _tab_complete "$@"; }; complete -F _noisy pnpm'],
  ['fish', 'functions -c _tab_load _real; function _tab_load; echo stray-text >&2; _real; end'],
  [
    'nushell',
    `let real = $env.config.completions.external.completer
    $env.config.completions.external.completer = {|spans| print --stderr stray-text; do $real $spans } # "pnpm"`,
  ],
])('in %s a TAB that completes but prints something fails', (shell, lines) => {
  const { failed, checks } = doctor(installed(shell, lines));
  expect(failed).toContain('completion');
  expect(checks.at(-1).detail).toContain('printed "stray-text" into the prompt');
});

test("a manager's stock script after ours is no fault", () => {
  const box = installed('bash', '_bun_completions() { :; }; complete -F _bun_completions bun');
  expect(doctor(box).failed).toEqual([]);
});

test('an rc file that ends before our block fails', () => {
  const box = installed('bash');
  fs.writeFileSync(box.rc, `return\n${fs.readFileSync(box.rc)}`);
  expect(doctor(box)).toMatchObject({ failed: ['completers', 'completion'] });
});

test('each fault has its cause, and the commands given fix it', () => {
  const box = sandbox();
  box.env.SHELL = '/bin/bash';
  fs.mkdirSync(join(box.runtime, 'tab'));
  fs.chmodSync(join(box.runtime, 'tab'), 0o755);
  box.write({ [join(box.home, '.cache/tab')]: 'a file' });
  const report = doctor(box);
  expect(report.failed).toEqual(['runtime', 'cache', 'setup']);
  expect(report.runtime.detail).toContain('does not have mode 700');
  expect(report.setup.fix).toBe('tab install --shell bash');
  box.run('sh', ['-c', `${report.runtime.fix}; ${report.cache.fix}; ${report.setup.fix} --yes`]);
  expect(doctor(box).failed).toEqual([]);
});

test('broken files are named, and so is a stranger called tab', () => {
  const box = sandbox();
  fs.rmSync(join(box.bin, 'tab'));
  box.write({
    'package.json': '{"scripts": ',
    [join(box.bin, 'tab')]: '#!/bin/sh\n',
    [join(box.home, '.config/tab/config.json')]: { waitMs: 'long', daemon: false },
  });
  const { stdout, status } = box.tab(['doctor']);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^FAIL +path +The tab on PATH is another program/m);
  expect(stdout).toMatch(/^FAIL +config .*"waitMs" must be.*\n +Fix: vi .*config\.json$/m);
  expect(stdout).toMatch(/^FAIL +manifests .*project\/package\.json: /m);
  expect(stdout).toMatch(/^skip +daemon +The config turns it off/m);

  box.write({ [join(box.home, '.config/tab/config.json')]: { daemon: false } });
  box.write({ [join(box.home, '.config/tab/specs/x.json')]: { version: 1, spec: { name: 7 } } });
  expect(doctor(box).config.detail).toMatch(/x\.json: .*name/);
});

test('a set-up is called working only once a TAB was tried in its shell', () => {
  const box = installed('nushell');
  expect(box.tab(['doctor']).stdout).toMatch(/\ntab is working\.\n$/);
  fs.rmSync(join(box.bin, 'nu'));
  expect(box.tab(['doctor']).stdout).toMatch(/nu is not on PATH\.\n\nNo check failed, but no TAB could be tried/);
  expect(JSON.parse(box.tab(['doctor', '--json']).stdout)).toMatchObject({ ok: true, working: false });
});

test('Node is compared by number', () => {
  expect(['18.20.0', '20.9.0', '20.12.0', '100.0.0'].map((version) => checkNode(version).status)).toEqual([
    'fail',
    'fail',
    'pass',
    'pass',
  ]);
});
