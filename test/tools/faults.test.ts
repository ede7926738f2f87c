import { spawn, spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/base/limits.js';
import { hasRunningTools, stopTools, toolsSettled } from '../../src/cache/pending.js';
import { TAB } from '../support/sandbox.js';
import { DECLARED, eventually, later, PRINTS_HELP, project } from './harness.js';

const HANG = `process.on('SIGTERM', () => {}); setInterval(() => {}, 1000);`;
const REPLY = `console.log('start\\n:4');`;
const soon = () => ({ deadline: performance.now() + 50 });

/** An orphan that nobody has reaped is as good as gone. */
function isAlive(pid) {
  return /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim());
}

function leavesChild(box, options) {
  const pidFile = JSON.stringify(join(box.root, 'child'));
  const source = `const child = require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 100_000)'], ${options});
    child.unref(); record(${pidFile}, String(child.pid));`;
  return { source, pid: () => Number(box.run('cat', [JSON.parse(pidFile)]).stdout) };
}

describe('a tool that hangs', () => {
  test('costs a TAB only its wait, and is ended when tab stops', async () => {
    const box = project().tool('demo', `'--help'; ${HANG}`);
    expect(await box.ask('demo ', soon())).toMatchObject({
      files: true,
      notes: expect.stringContaining('still running'),
    });
    await eventually(() => expect(box.runs()).toHaveLength(1));
    expect(hasRunningTools()).toBe(true);
    await stopTools();
    expect([hasRunningTools(), isAlive(box.runs()[0].pid), readdirSync(box.tmp)]).toEqual([false, false, []]);
  });

  test.each([['help'], ['complete']])('on %s is ended at the time limit, and then left alone', async (protocol) => {
    const box = project().tool('demo', HANG, { tab: { protocol } });
    const settings = { toolMs: 200 };
    expect((await box.ask('demo ', { settings })).notes).toContain('passed the time limit of 200 ms');
    expect((await box.ask('demo ', { settings })).notes).not.toContain('Running');
  });

  test('takes no more than its share of the slots, so another tool is answered', async () => {
    const box = project().tool('quick', REPLY, DECLARED);
    box.write({ 'node_modules/.bin/slow': '#!/bin/sh\nexec sleep 100\n' });
    const settings = { allow: { slow: 'complete' }, waitMs: 1 };
    const lines = Array.from({ length: LIMITS.concurrentTools }, (_, index) => `slow ${index} `);
    await Promise.all(lines.map((line) => box.ask(line, { ...soon(), settings })));
    expect((await box.ask('slow more ', { settings })).notes).toContain('limit of 8 concurrent tools');
    expect(await box.offered('quick s')).toEqual(['start']);
  });

  test('and its scratch room do not outlive a tab that is killed', async () => {
    const box = project().tool('demo', `'--help'; ${HANG}`).write({ 'package.json': {} });
    box.write({
      [join(box.home, '.config/tab/config.json')]: { version: 1, daemon: false, waitMs: 30_000, toolMs: 60_000 },
    });
    const tab = spawn(process.execPath, [TAB, 'pnpm', 'complete', '--', 'demo', ''], {
      cwd: box.project,
      env: box.env,
    });
    await eventually(() => expect(box.runs()).toHaveLength(1));
    tab.kill('SIGKILL');
    await eventually(() => expect([isAlive(box.runs()[0].pid), readdirSync(box.tmp)]).toEqual([false, []]));
  });
});

test('a slow tool finishes in the background, so the next TAB has its answer', async () => {
  const box = project().tool(
    'demo',
    `const wait = setInterval(() => { if (fs.existsSync('go')) { ${REPLY} clearInterval(wait) } }, 20)`,
    DECLARED,
  );
  expect(await box.offered('demo s', soon())).toEqual([]);
  box.write({ go: '' });
  await toolsSettled();
  expect(await box.offered('demo s', soon())).toEqual(['start']);
});

test('a hand-written tool with no time for a second run is completed from its handshake', async () => {
  const box = project().tool(
    'demo',
    `if (args[0] === 'complete') if (fs.existsSync('slow')) { ${HANG} } else { ${REPLY} }`,
  );
  await box.ask('demo other ');
  expect(await box.write({ slow: '' }).offered('demo s', { deadline: performance.now() + 500 })).toEqual(['start']);
});

test('more requests than there are slots all get their own answer', async () => {
  const box = project().write({ 'node_modules/.bin/demo': '#!/bin/sh\necho "$3"; echo :4\n' });
  const words = Array.from({ length: 30 }, (_, index) => `w${index}`);
  const settings = { allow: { demo: 'complete' } };
  const answers = await Promise.all(words.map((word) => box.offered(`demo ${word} `, { settings })));
  expect(answers.flat()).toEqual(words);
});

test.each([
  ['floods stdout', `for (;;) try { fs.writeSync(1, 'x\\n'.repeat(9999)) } catch {}`, 'tool output limit'],
  ['floods stderr', `for (;;) try { fs.writeSync(2, 'x\\n'.repeat(9999)) } catch {}`, 'tool output limit'],
  ['throws', `throw new Error('broken')`, 'exited with 1'],
  ['fails after a reply', `${REPLY} process.exitCode = 3`, 'exited with 3'],
  ['is killed', `process.kill(process.pid, 'SIGKILL')`, 'killed by SIGKILL'],
  ['prints binary', `console.log('s\\0\\xff\\n:4')`, 'no reply that tab can read'],
])('a tool that %s gets files, and is right once it recovers', async (_, fault, cause) => {
  const box = project().tool('demo', `if (fs.existsSync('ill')) { ${fault} } else { ${REPLY} }`, DECLARED);
  expect(await box.write({ ill: '' }).ask('demo s')).toMatchObject({
    values: [],
    files: true,
    notes: expect.stringContaining(cause),
  });
  rmSync(join(box.project, 'ill'));
  expect(await box.offered('demo s')).toEqual(['start']);
});

test('a tool that cannot be started gets files', async () => {
  const box = project().write({ 'node_modules/.bin/demo': '#!/no/such/interpreter\n--help' });
  expect(await box.ask('demo ')).toMatchObject({ files: true, notes: expect.stringContaining('could not be run') });
  await toolsSettled();
  expect(readdirSync(box.tmp)).toEqual([]);
});

test("a tool's escape codes do not reach the terminal", () => {
  const box = project().tool('demo', `console.log('a\\x1b[2Jb\\nok\\t\\x1b]0;title\\x07\\x1b[31mRed\\n:4')`, DECLARED);
  expect(box.write({ 'package.json': {} }).tab(['pnpm', 'complete', '--', 'demo', '']).stdout).toBe('ok\tRed\n:4\n');
});

test.each([
  ['that holds its output open', `{ stdio: 'inherit' }`, REPLY, DECLARED],
  ['detached, in the scratch room', `{ stdio: 'ignore', detached: true }`, PRINTS_HELP, {}],
])('a child that a tool leaves, %s, is ended', async (_, options, answer, manifest) => {
  const box = project();
  const child = leavesChild(box, options);
  expect(await box.tool('demo', child.source + answer, manifest).offered('demo s')).toHaveLength(1);
  await eventually(() => expect(isAlive(child.pid())).toBe(false));
});

test('a help that fails is left alone for a minute, and then for twice as long', async () => {
  const box = project().tool('demo', `'--help'; throw new TypeError('no config')`);
  const runsAfter = async (ms) => {
    later(ms);
    expect((await box.ask('demo ')).notes).toContain('"TypeError: no config"');
    return box.runs().length;
  };
  const counts = [];
  for (const ms of [0, 59_000, 2000, 119_000, 2000]) counts.push(await runsAfter(ms));
  expect(counts).toEqual([1, 1, 2, 2, 3]);
});

test.each([
  ['help', `'--help'; console.error('Needs Node 99\\nUpgrade'); process.exit(1)`, {}],
  ['live', `process.emitWarning('old'); process.nextTick(() => { throw 'Error: Needs Node 99' })`, DECLARED],
])("a failed %s run is explained with the tool's first line of error", async (_, source, manifest) => {
  expect((await project().tool('demo', source, manifest).ask('demo ')).notes).toMatch(/exited with 1.*Needs Node 99"/);
});

test('a long live reply that ends in process.exit() is read whole', async () => {
  const source = `console.log('filler\\tof the pipe\\n'.repeat(60_000) + 'zebra\\n:4'); process.exit(0)`;
  expect(await project().tool('demo', source, DECLARED).offered('demo z')).toEqual(['zebra']);
});

describe('an install under way', () => {
  test('that has not yet written a dependency costs only the TABs until it has', async () => {
    const box = project().tool('demo', `require('helper'); ${PRINTS_HELP}`);
    for (let tab = 0; tab < 3; tab++) expect(await box.offered('demo b')).toEqual([]);
    expect(box.runs()).toHaveLength(1);
    box.write({ 'node_modules/helper/index.js': '' });
    expect(await box.offered('demo b')).toEqual(['build']);
  });

  test('that rewrites a file behind the entry is noticed', async () => {
    const box = project().tool('demo', `require('./main.js')`).write({ 'node_modules/demo/main.js': '' });
    expect(await box.offered('demo b')).toEqual([]);
    box.write({ 'node_modules/demo/main.js': `const args = process.argv; ${PRINTS_HELP}` });
    expect(await box.offered('demo b')).toEqual(['build']);
  });

  test('that replaces the tool while it runs leaves no old answer behind', async () => {
    const replace = `fs.writeFileSync(__filename, '#!/bin/sh\\necho new; echo :4');`;
    const box = project().tool('demo', `${replace} console.log('old\\n:4')`, DECLARED);
    const unguarded = { settings: { allow: { demo: 'complete' } } };
    expect([await box.offered('demo ', unguarded), await box.offered('demo ', unguarded)]).toEqual([['old'], ['new']]);
  });
});
