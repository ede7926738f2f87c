import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { LIMITS } from '../../src/base/limits.js';
import { HAND_WRITTEN_CLI, sharedSandbox } from '../shells/keystrokes.js';
import { ROOT } from '../support/sandbox.js';

const box = sharedSandbox();
const runs = () => readFileSync(join(box.root, 'runs'), 'utf8').length;

beforeAll(() => {
  box.write({ 'package.json': { scripts: { release: 'ship it' } } });
  box.addTool('my-cli', HAND_WRITTEN_CLI).addTool('mute', 'console.log(1);', { version: '2.3.4' });
  const declared = { tab: { protocol: 'complete' } };
  box.addTool('counted', `require('fs').appendFileSync('${box.root}/runs', 'x'); console.log('one\\n:4');`, declared);
  box.addTool(
    'many',
    `for (let n = 0; n <= ${LIMITS.candidates}; n++) console.log('' + n); console.log(':4');`,
    declared,
  );
});

test('both spellings of a request give the same reply, with and without the daemon', () => {
  const expected = 'start\tThe start command\n:4\n';
  expect(box.tab(['pnpm', 'complete', '--', 'my-cli', 'st']).stdout).toBe(expected);
  box.tab(['daemon', 'start']);
  expect(box.tab(['pnpm', 'complete', '--', 'my-cli', 'st']).stdout).toBe(expected);
  expect(box.tab(['__complete', 'pnpm', 'my-cli', 'st']).stdout).toBe(expected);
});

test('words after -- are never taken for our own flags', () => {
  expect(box.tab(['pnpm', 'complete', '--', 'mute', '--help'])).toMatchObject({ status: 0, stdout: ':0\n' });
  expect(box.tab(['__complete', 'pnpm', 'mute', '--help'])).toMatchObject({ status: 0, stdout: ':0\n' });
});

test.each([
  [['pnpn', 'zsh'], /"pnpn".*npm, npx, pnpm/s],
  [['pnpm', 'csh'], /"csh".*zsh, bash, fish/s],
  [['pnpm'], /missing shell.*zsh, bash, fish/s],
  [['init'], /missing shell/],
  [['init', 'zsh', 'more'], /"more"/],
  [['__complete', 'cargo', ''], /"cargo".*pnpm/s],
  [['daemon', 'restart'], /start, stop, status, run/],
  [['cache'], /clear/],
  [['explain'], /missing line/],
])('tab %j fails and says what is valid', (args, message) => {
  expect(box.tab(args)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
});

test('--version is the package version, and --help names the commands', () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(box.tab(['--version']).stdout).toBe(`${version}\n`);
  expect(box.tab(['--help']).stdout).toMatch(/init[^]*explain/);
});

test('list shows each tool and how it completes', () => {
  const { stdout } = box.tab(['list']);
  expect(stdout).toMatch(/^counted +1\.0\.0 +complete /m);
  expect(stdout).toMatch(/^mute +2\.3\.4 +files /m);
});

test('explain shows the words, the reasons and the answer', () => {
  expect(box.tab(['explain', 'pnpm my-cli st', '--trace']).stdout).toMatch(
    /start +The start command[^]*"my-cli","st"[^]*\n- /,
  );
  expect(box.tab(['explain', 'pnpm', 'mute', '']).stdout).toContain('the shell offers files');
});

test('explain names the limit that was passed', () => {
  expect(box.tab(['explain', 'pnpm many ']).stdout).toContain(`limit of ${LIMITS.candidates} candidates`);
  expect(box.tab(['explain', `pnpm ${'x'.repeat(LIMITS.lineLength)}`]).stdout).toContain('line length limit');
});

test('cache clear makes a running daemon ask again', () => {
  box.tab(['daemon', 'start']);
  expect(box.values(['pnpm', 'counted', ''])).toEqual(['one']);
  const before = runs();
  expect(box.tab(['cache', 'clear']).status).toBe(0);
  expect(box.values(['pnpm', 'counted', ''])).toEqual(['one']);
  expect(runs()).toBeGreaterThan(before);
});
