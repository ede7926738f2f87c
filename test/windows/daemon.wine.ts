import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { read, toolPackage, User, wine } from './user.js';
import { NPM } from './wine.js';

const PROJECT = 'C:\\daemon';
const POLL = { timeout: 60_000, interval: 500 };

/** It prints its help once the test has made `C:\<name>.go`. */
const gated = (name) =>
  toolPackage(
    `node_modules/${name}`,
    `const fs = require('fs');
    fs.writeFileSync('.pid', String(process.pid));
    const timer = setInterval(() => fs.existsSync('C:/${name}.go') && (clearInterval(timer), help('color')), 50);`,
  );

/** The pid of the gated tool that runs for this user. Its own temporary directory is the only place where it can write. */
async function waitForPid(user) {
  const temporary = wine.unixPath(user.env.TEMP);
  const pids = () =>
    readdirSync(temporary)
      .map((room) => join(temporary, room, 'work/.pid'))
      .flatMap((file) => (existsSync(file) && readFileSync(file, 'utf8')) || []);
  await expect.poll(pids, POLL).toHaveLength(1);
  return pids()[0];
}

beforeAll(() => {
  const files = {
    'package.json': { scripts: { develop: 'first' } },
    ...gated('first'),
    ...gated('alone'),
    ...gated('held'),
  };
  wine.write(PROJECT, files);
  wine.manage([NPM, 'rebuild', '--ignore-scripts'], PROJECT);
});

test.each([
  ['first', true],
  ['alone', false],
])('with no daemon a TAB ends before the tool %s, whose answer the next TAB has', async (name, daemon) => {
  const user = new User(PROJECT, { daemon, waitMs: 3000, readAhead: false });
  // The word in its own place, which keeps PowerShell from offering files.
  expect(user.inserts(`npx ${name} --`)).toEqual(['--']);
  const pid = await waitForPid(user);
  expect(user.isRunning(pid)).toBe(true);

  wine.write('C:', { [`${name}.go`]: '' });
  await expect.poll(() => user.isRunning(pid), POLL).toBe(false);
  // With the gate shut again, only the cache can have the answer.
  rmSync(wine.unixPath(`C:\\${name}.go`));
  expect(user.inserts(`npx ${name} --`)).toEqual(['--color']);
  expect(user.daemon().running).toBe(daemon);
});

test("Git Bash's and nushell's requests start the daemon, and are then answered by it", () => {
  const user = new User(PROJECT);
  const fromBash = () => user.tab('__line', 'bash', 'npm run dev', '', '', 'framed=yes').stdout;
  const alone = fromBash();
  expect(alone).toMatch(/^bytes \d+\n[^]*develop[^]*\0$/);
  expect(user.daemon()).toMatchObject({ running: true, requests: 0 });

  expect(fromBash()).toBe(alone);
  expect(JSON.parse(user.tab('__line', 'nushell', 'npm run dev').stdout).candidates).toMatchObject([
    { value: 'develop ' },
  ]);
  expect(user.tab('npm', 'complete', '--', 'run', 'dev').stdout).toMatch(/^develop\b/);
  expect(user.daemon().requests).toBe(3);
});

test('a script that says when its key was pressed is told how long to wait', () => {
  const user = new User(PROJECT, { daemon: false });
  const { stdout } = user.tab('__line', 'bash', 'npm run dev', '', '', 'framed=yes', 'pressed=');
  expect(stdout).toMatch(/^wait 61\nwait \d+\nbytes \d+\n[^]*develop[^]*\0$/);
});

test('stopping the daemon ends it and its tools', async () => {
  const user = new User(PROJECT, { waitMs: 1000 });
  user.tab('daemon', 'start');
  const { pid } = user.daemon();
  user.inserts('npx held --');
  const toolsPid = await waitForPid(user);

  expect(user.tab('daemon', 'stop')).toMatchObject({ status: 0, stdout: 'Stopped the daemon.\n' });
  expect([pid, toolsPid].filter((one) => user.isRunning(one))).toEqual([]);
  expect(user.tab('daemon', 'stop').stdout).toBe('The daemon is not running.\n');
});

test('a frozen daemon is replaced, and a stale pid file ends no other program', () => {
  const user = new User(PROJECT);
  user.tab('daemon', 'start');
  const { socket, build } = user.daemon();
  user.tab('daemon', 'stop');
  const pidFile = `${user.env.LOCALAPPDATA}\\tab\\run\\${build}.pid`;
  const start = (code) => {
    const launch = `const child = child_process.spawn(process.execPath, ['-e', ${JSON.stringify(code)}], { detached: true, stdio: 'ignore' });
      child.unref(); fs.writeFileSync(${JSON.stringify(pidFile)}, String(child.pid)); setTimeout(() => {}, 3000)`;
    wine.node(['-e', launch], user);
    return read(pidFile);
  };

  const bystander = start('setTimeout(() => {}, 60_000)');
  user.tab('daemon', 'stop');
  expect(user.isRunning(bystander)).toBe(true);

  const frozen = start(`net.createServer().listen(${JSON.stringify(socket)})`);
  expect(user.inserts('npm run dev')).toEqual(['develop']);
  expect(user.daemon().running).toBe(true);
  expect(user.isRunning(frozen)).toBe(false);
});
