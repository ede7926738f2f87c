import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openFifo } from '../../src/daemon/channel.js';
import { CLASSIC_SHELLS, KEYSTROKE_SHELLS } from '../shells/keystrokes.js';
import { sandbox } from '../support/fixtures.js';
import { installCopy } from '../support/installation.js';
import { daemonsOf, daemonStatus, EVENTUALLY, processesOf } from '../support/processes.js';
import { KEYS, PROMPT, Terminal } from '../support/terminal.js';

/** `gated` answers only once the test opens its gate, so a fault can be made to fall in mid-request. */
async function start(shell, tab) {
  const box = sandbox().write({ 'package.json': { scripts: { release: 'ship it' } } });
  const [asked, gate] = [join(box.root, 'asked'), join(box.root, 'gate')];
  const source = `const fs = require('fs');
    fs.writeFileSync('${asked}', '');
    const poll = setInterval(() => fs.existsSync('${gate}') && (clearInterval(poll), console.log('late\\n:4')), 20);`;
  box.addTool('gated', source, { tab: { protocol: 'complete' } });
  box.write({ [join(box.home, '.config/tab/config.json')]: { version: 1, waitMs: 30_000, toolMs: 30_000 } });
  const installed = tab?.(box) ?? box;
  installed.tab(['daemon', 'start']);
  const terminal = await Terminal.open(box, shell);
  return {
    box,
    installed,
    terminal,
    pid: (await daemonStatus(box)).pid,
    openGate: () => writeFileSync(gate, ''),
    async tabUntilAsked() {
      terminal.type(`pnpm gated ${KEYS.tab}`);
      await expect.poll(() => existsSync(asked), EVENTUALLY).toBe(true);
    },
  };
}

async function expectRight(terminal) {
  expect(await terminal.complete('pnpm run rele')).toBe('pnpm run release ');
  await expect.poll(() => terminal.screen(), EVENTUALLY).toBe(`${PROMPT} pnpm run release`);
}

/** One daemon serves the next TAB, and stopping it leaves nothing behind. */
async function expectRecovery({ box, terminal, installed }, oldPid) {
  await expectRight(terminal);
  await expect.poll(async () => ![null, oldPid].includes((await daemonStatus(box)).pid), EVENTUALLY).toBe(true);
  const { pid, requests } = await daemonStatus(box);
  await expect.poll(() => daemonsOf(box), EVENTUALLY).toEqual([pid]);
  await expectRight(terminal);
  expect((await daemonStatus(box)).requests).toBe(requests + 1);

  installed.tab(['daemon', 'stop']);
  await expect.poll(() => processesOf(box, /node/), EVENTUALLY).toEqual([]);
  expect(
    [...readdirSync(join(box.runtime, 'tab')), ...readdirSync(box.tmp)].filter((name) => !name.startsWith('fish')),
  ).toEqual([]);
}

describe.each(CLASSIC_SHELLS)('%s', (shell) => {
  const signals = ['SIGKILL', 'SIGSTOP'];

  test.each(signals)('after %s of the daemon, the same TAB is right', async (signal) => {
    const run = await start(shell);
    await expectRight(run.terminal);
    process.kill(run.pid, signal);
    await expectRecovery(run, run.pid);
  });

  test.each(signals)('after %s of the daemon in mid-request, the same TAB is right', async (signal) => {
    const run = await start(shell);
    await run.tabUntilAsked();
    process.kill(run.pid, signal);
    run.openGate();
    expect(await run.terminal.line()).toBe('pnpm gated late ');
    await expectRecovery(run, run.pid);
  });

  test('after an upgrade in mid-request, the same TAB is right', async () => {
    const run = await start(shell, (box) => installCopy(box, 'copy'));
    await run.tabUntilAsked();
    run.installed.setBuild('99.0.0-upgraded');
    run.installed.tab(['daemon', 'start']);
    await expect.poll(() => daemonsOf(run.box), EVENTUALLY).not.toContain(run.pid);
    run.openGate();
    expect(await run.terminal.line()).toBe('pnpm gated late ');
    run.installed.tab(['daemon', 'stop']);
  });

  test('when the runtime directory is deleted, the old daemon ends and a new one starts', async () => {
    const run = await start(shell);
    await expectRight(run.terminal);
    rmSync(join(run.box.runtime, 'tab'), { recursive: true });
    await expectRecovery(run, run.pid);
  });

  test.each(['the daemon', 'no daemon'])(
    'Ctrl-C ends a slow TAB with %s, and its late reply is dropped',
    async (how) => {
      const run = await start(shell);
      if (how === 'no daemon') run.box.tab(['daemon', 'stop']);
      await run.tabUntilAsked();
      run.terminal.type(KEYS.interrupt);
      // Keys that arrive with the signal may be flushed, so this one is sent until it is answered.
      const responds = () => run.terminal.line(500).then(Boolean, () => undefined);
      await expect.poll(responds, { ...EVENTUALLY, timeout: 15_000 }).toBeDefined();
      await expectRight(run.terminal);
      run.openGate();
      await expect.poll(() => processesOf(run.box, /gated/), EVENTUALLY).toEqual([]);
      await expectRight(run.terminal);
    },
  );

  test('a slow tool in one shell does not hold up another', async () => {
    const run = await start(shell);
    await run.tabUntilAsked();
    await expectRight(await Terminal.open(run.box, shell));
    run.openGate();
    expect(await run.terminal.line()).toBe('pnpm gated late ');
    expect(await daemonStatus(run.box)).toMatchObject({ pid: run.pid, requests: 2 });
  });
});

test.each(['zsh', 'bash'].flatMap((shell) => ['dies', 'freezes'].map((fault) => [shell, fault])))(
  'in %s a daemon that %s before it reads a large request does not hang the TAB',
  async (shell, fault) => {
    const box = sandbox().write({ 'package.json': { scripts: { release: 'ship it' } } });
    box.tab(['daemon', 'start']);
    const env = { LARGE: 'é'.repeat(50_000), LARGER: 'x\n'.repeat(60_000) };
    const terminal = await Terminal.open(box, shell, { env });
    await expectRight(terminal);
    const { pid, socket, requests } = await daemonStatus(box);
    expect(requests).toBe(1);

    // In the frozen daemon's place, this answers the bell and then reads nothing.
    process.kill(pid, 'SIGSTOP');
    const bell = new Socket({ fd: openFifo(socket.replace(/sock$/, 'bell')), writable: false });
    onTestFinished(() => void bell.destroy());
    bell.once('data', (ticket) => {
      writeFileSync(join(box.runtime, `tab/${terminal.process.pid}.out`), `\n${ticket}`);
      if (fault === 'dies') process.kill(pid, 'SIGKILL');
    });
    await expectRight(terminal);
  },
);

test.each(KEYSTROKE_SHELLS)('with no daemon, %s gives up on a process that is stuck', async (shell) => {
  const box = sandbox().write({ 'package.json': {} });
  // A stopped process stands in for one that waits for a dead network disk.
  box.addTool('stopper', "process.kill(process.ppid, 'SIGSTOP'); require('fs').writeFileSync('stopped', '');");
  const config = { version: 1, daemon: false, waitMs: 2000, allow: { stopper: 'complete' } };
  box.write({ [join(box.home, '.config/tab/config.json')]: config });
  const terminal = await Terminal.open(box, shell);
  expect(await terminal.complete('pnpm stopper zz')).toBe('pnpm stopper zz');
  await expect.poll(() => existsSync(join(box.project, 'stopped')), EVENTUALLY).toBe(true);
});

test('the time that a shell lost on a frozen daemon counts toward the wait', () => {
  const box = sandbox().write({ 'package.json': { scripts: { release: 'ship it' } } });
  box.write({ [join(box.home, '.config/tab/config.json')]: { version: 1, daemon: false, waitMs: 60_000 } });
  const framesAfter = (lostMs) =>
    box.tab(['__line', 'fish', 'pnpm run rele', 'framed=yes', `pressed=${(Date.now() - lostMs) * 1000}`]).stdout;
  expect(framesAfter(0)).toMatch(/^wait [3-6]\d\n[^]*release/);
  expect(framesAfter(60_000)).toMatch(/^wait 1\n[^]*release/);
});

test('many shells at once start one daemon, and each gets its own reply', async () => {
  const count = 50;
  const box = sandbox();
  // Fifty copies of Node share the cores, and no shell is to give up on its own.
  box.write({ [join(box.home, '.config/tab/config.json')]: { version: 1, waitMs: 60_000 } });
  const texts = Object.fromEntries(CLASSIC_SHELLS.map((shell) => [shell, box.setUpText(shell)]));
  const terminals = [];
  for (let index = 0; index < count; index++) {
    const shell = CLASSIC_SHELLS[index % 3];
    box.write({ [`${index}/package.json`]: { scripts: { [`only-${index}-here`]: 'true' } } });
    terminals.push(await Terminal.open(box, shell, { rc: texts[shell], cwd: join(box.project, String(index)) }));
  }
  const everyTab = () => Promise.all(terminals.map((terminal) => terminal.complete('pnpm run only')));
  const expected = terminals.map((_, index) => `pnpm run only-${index}-here `);

  const seen = new Set();
  const watcher = setInterval(() => daemonsOf(box).forEach((pid) => seen.add(pid)), 100);
  try {
    expect(await everyTab()).toEqual(expected);
    await expect.poll(() => processesOf(box, /__line/), EVENTUALLY).toEqual([]);
  } finally {
    clearInterval(watcher);
  }
  const { pid, requests } = await daemonStatus(box);
  expect([...seen.add(pid)]).toEqual([pid]);
  expect(await everyTab()).toEqual(expected);
  expect(await daemonStatus(box)).toMatchObject({ pid, requests: requests + count });
}, 120_000);

test('a stale pid file never gets another process signalled', async () => {
  const box = sandbox();
  box.tab(['daemon', 'start']);
  const { pid, socket } = await daemonStatus(box);
  process.kill(pid, 'SIGKILL');
  const pidFile = socket.replace(/sock$/, 'pid');
  // This very process would end if it were.
  writeFileSync(pidFile, String(process.pid));
  expect(box.tab(['daemon', 'start']).status).toBe(0);
  expect(Number(readFileSync(pidFile, 'utf8'))).toBe((await daemonStatus(box)).pid);
});
