import { chmodSync, chownSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLASSIC_SHELLS, HAND_WRITTEN_CLI } from '../shells/keystrokes.js';
import { sandbox } from '../support/fixtures.js';
import { daemonsOf, daemonStatus, environmentOf } from '../support/processes.js';
import { ROOT } from '../support/sandbox.js';
import { Terminal } from '../support/terminal.js';

const NOBODY = 65_534;
// Only root can act as a second user.
const isRoot = process.getuid() === 0;

const project = () => sandbox().write({ 'package.json': { scripts: { release: 'ship it' } } });

test('the directory and all in it are closed to others', async () => {
  const box = project();
  box.tab(['daemon', 'start']);
  await (await Terminal.open(box, 'bash')).complete('pnpm run rele');
  const directory = join(box.runtime, 'tab');
  const paths = [directory, ...readdirSync(directory).map((name) => join(directory, name))];
  expect(paths.map((path) => statSync(path).mode & 0o777)).toEqual([0o700, ...Array(6).fill(0o600)]);
});

test.runIf(isRoot)('another user cannot connect', async () => {
  const box = project();
  for (const path of [box.root, box.runtime]) chmodSync(path, 0o755);
  box.tab(['daemon', 'start']);
  const connect = `require('net').connect(process.argv[1], process.exit).on('error', (e) => console.log(e.code))`;
  const attempt = box.run(process.execPath, ['-e', connect, (await daemonStatus(box)).socket], {
    uid: NOBODY,
    cwd: '/',
  });
  expect(attempt.stdout).toBe('EACCES\n');
});

const PRE_MADE = {
  'open to others': (directory) => chmodSync(directory, 0o777),
  ...(isRoot && { "another user's": (directory) => chownSync(directory, NOBODY, NOBODY) }),
};

describe.each(CLASSIC_SHELLS)('%s', (shell) => {
  test.each([...Object.keys(PRE_MADE), 'a link'])(
    'a stand-in in a directory that is %s hears nothing',
    async (kind) => {
      const box = project();
      const directory = join(box.runtime, kind === 'a link' ? 'elsewhere' : 'tab');
      const file = (suffix) => join(directory, `${readFileSync(join(ROOT, 'dist/build-id'), 'utf8').trim()}.${suffix}`);
      mkdirSync(directory, { mode: 0o700 });
      let connections = 0;
      const standIn = createServer((socket) => void (connections++, socket.destroy())).listen(file('sock'));
      onTestFinished(() => void standIn.close());
      box.write({ [file('pid')]: `${process.pid}\n` }).run('mkfifo', [file('bell')]);
      if (isRoot && kind !== 'a link') for (const suffix of ['sock', 'bell']) chownSync(file(suffix), NOBODY, NOBODY);
      if (kind === 'a link') symlinkSync(directory, join(box.runtime, 'tab'));
      else PRE_MADE[kind](directory);

      expect(await (await Terminal.open(box, shell)).complete('pnpm run rele')).toBe('pnpm run release ');
      // These two involve no shell.
      if (shell === 'zsh') {
        expect(box.values(['pnpm', 'run', 'rele'])).toEqual(['release']);
        expect(box.tab(['daemon', 'start'])).toMatchObject({ status: 1, stderr: expect.stringContaining(box.runtime) });
      }
      await new Promise(setImmediate);
      expect(connections).toBe(0);
      if (isRoot || shell === 'zsh') expect(readdirSync(directory)).toHaveLength(3);
      expect(daemonsOf(box)).toEqual([]);
    },
  );

  test("the user's environment is left neither on disk nor in the daemon's own", async () => {
    const box = project().addTool('my-cli', HAND_WRITTEN_CLI);
    const secret = 'c0rrect-h0rse';
    const terminal = await Terminal.open(box, shell, { env: { API_TOKEN: secret } });
    await terminal.complete('pnpm run rele');
    const { pid } = await daemonStatus(box);
    expect(await terminal.complete('pnpm my-cli st')).toBe('pnpm my-cli start ');
    expect(environmentOf(pid)).not.toContain(secret);
    process.kill(pid, 'SIGKILL');
    expect(box.run('grep', ['-rl', '-D', 'skip', secret, box.root])).toMatchObject({ status: 1, stdout: '' });
  });
});
