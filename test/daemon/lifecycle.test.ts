import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { getPriority } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLASSIC_SHELLS } from '../shells/keystrokes.js';
import { sandbox } from '../support/fixtures.js';
import { daemonsOf, daemonStatus, EVENTUALLY } from '../support/processes.js';
import { TAB } from '../support/sandbox.js';
import { Terminal } from '../support/terminal.js';

const project = () => sandbox().write({ 'package.json': { scripts: { release: 'ship it' } } });
const configure = (box, config) =>
  box.write({ [join(box.home, '.config/tab/config.json')]: { version: 1, ...config } });

test('start, status and stop agree, and each can be repeated', () => {
  const box = sandbox();
  expect(box.tab(['daemon', 'status'])).toMatchObject({ status: 1, stdout: 'The daemon is not running.\n' });
  for (let round = 0; round < 2; round++) expect(box.tab(['daemon', 'start']).status).toBe(0);
  const status = () => JSON.parse(box.tab(['daemon', 'status', '--json']).stdout);
  expect(daemonsOf(box)).toEqual([status().pid]);
  for (let round = 0; round < 2; round++) expect(box.tab(['daemon', 'stop']).status).toBe(0);
  expect(status()).toEqual({ running: false, pid: null });
  expect(daemonsOf(box)).toEqual([]);
  expect(readdirSync(join(box.runtime, 'tab'))).toEqual([]);
});

test('run stays in the foreground, and refuses to be a second daemon', async () => {
  const box = sandbox();
  const daemon = spawn(process.execPath, [TAB, 'daemon', 'run'], { env: box.env });
  await once(daemon.stdout, 'data');
  expect((await daemonStatus(box)).pid).toBe(daemon.pid);
  expect(box.tab(['daemon', 'run'])).toMatchObject({ status: 1, stderr: expect.stringContaining('running already') });
  daemon.kill('SIGINT');
  expect(await once(daemon, 'exit')).toEqual([0, null]);
});

test.runIf(process.platform === 'linux')(
  "a daemon started by a TAB holds neither the terminal nor the user's directory",
  async () => {
    const box = project();
    await (await Terminal.open(box, 'bash')).complete('pnpm run rele');
    const { pid } = await daemonStatus(box);
    const { stdout: open } = box.run('ls', ['-l', `/proc/${pid}/fd`]);
    expect(open).toContain('/dev/null');
    // Not /dev/ptmx, which node-pty leaks from one test's terminal into the next.
    expect(open).not.toMatch(/\/dev\/(pts\/\d|tty)/);
    expect(readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ')[4]).toBe('0');
    expect(readlinkSync(`/proc/${pid}/cwd`)).toBe('/');
  },
);

test('an idle daemon exits and leaves no file', async () => {
  const box = configure(project(), { idleMs: 1000 });
  box.tab(['daemon', 'start']);
  await expect.poll(() => daemonsOf(box), EVENTUALLY).toEqual([]);
  expect(readdirSync(join(box.runtime, 'tab'))).toEqual([]);
});

test('with the daemon off, a TAB is answered and starts none', async () => {
  const box = configure(project(), { daemon: false });
  expect(await (await Terminal.open(box, 'zsh')).complete('pnpm run rele')).toBe('pnpm run release ');
  expect((await daemonStatus(box)).running).toBe(false);
});

test.each(['zsh', 'bash'])('without XDG_RUNTIME_DIR, %s and the daemon agree on a private directory', async (shell) => {
  const box = project();
  delete box.env.XDG_RUNTIME_DIR;
  box.tab(['daemon', 'start']);
  expect(await (await Terminal.open(box, shell)).complete('pnpm run rele')).toBe('pnpm run release ');
  expect(await daemonStatus(box)).toMatchObject({ requests: 1, socket: expect.stringContaining(`${box.tmp}/tab-`) });
  box.tab(['daemon', 'stop']);
});

test('a runtime directory too long for a socket costs only the daemon', () => {
  const box = project();
  box.env.XDG_RUNTIME_DIR = join(box.runtime, 'x'.repeat(100));
  mkdirSync(box.env.XDG_RUNTIME_DIR);
  expect(box.values(['pnpm', 'run', 'rele'])).toEqual(['release']);
  expect(box.tab(['daemon', 'start']).stderr).toContain('too long');
  expect(box.tab(['explain', 'pnpm run ']).stdout).toContain('too long');
});

test('a tool that outlasts a TAB with no daemon has its answer ready for a later one', async () => {
  const box = configure(project(), { daemon: false, waitMs: 500 });
  box.addTool('slow', `setTimeout(() => console.log('answer\\n:4'), 1000);`, { tab: { protocol: 'complete' } });
  const terminal = await Terminal.open(box, 'bash');
  expect(await terminal.complete('pnpm slow an')).toBe('pnpm slow an');
  await expect
    .poll(() => terminal.complete('pnpm slow an'), { ...EVENTUALLY, interval: 500 })
    .toBe('pnpm slow answer ');
});

test.each(CLASSIC_SHELLS)('a daemon started by a TAB in %s has the priority of that shell', async (shell) => {
  const box = project();
  const terminal = await Terminal.open(box, shell);
  await terminal.complete('pnpm run rele');
  await expect.poll(() => daemonsOf(box), EVENTUALLY).toHaveLength(1);
  expect(getPriority(daemonsOf(box)[0])).toBe(getPriority(terminal.process.pid));
});
