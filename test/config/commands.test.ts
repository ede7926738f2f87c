import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { editConfig } from '../../src/config/edit.js';
import { configPath, loadSettings } from '../../src/config/load.js';
import { sandbox } from '../support/fixtures.js';
import { TAB } from '../support/sandbox.js';

const settingsOf = async (box) => (await loadSettings(box.env)).settings;
const configure = (box, content) => box.write({ [configPath(box.env)]: content });
const bytesOf = (box) => fs.readFileSync(configPath(box.env));

test('set, get and reset go through a versioned file under XDG_CONFIG_HOME', () => {
  const box = sandbox();
  box.env.XDG_CONFIG_HOME = join(box.root, 'my config');
  expect(box.tab(['config', 'path']).stdout).toBe(`${box.root}/my config/tab/config.json\n`);
  box.tab(['config', 'set', 'help', 'off']);
  box.tab(['config', 'set', 'commands', 'vite,tsc', 'gh']);
  expect(JSON.parse(bytesOf(box))).toEqual({ version: 1, help: false, commands: ['vite', 'tsc', 'gh'] });
  expect(fs.readFileSync(join(box.home, '.local/state/tab/commands'), 'utf8')).toBe('vite\ntsc\ngh\n');
  box.tab(['config', 'reset', 'help']);
  expect(JSON.parse(box.tab(['config', 'get']).stdout)).toMatchObject({ help: true, commands: ['vite', 'tsc', 'gh'] });
  box.tab(['config', 'reset']);
  expect(JSON.parse(bytesOf(box))).toEqual({ version: 1 });
});

test.each([
  [['set', 'waitMs', 'soon'], '"waitMs" must be a whole number of milliseconds from 200 to 60000, not "soon"'],
  [['set', 'colour', 'red'], 'unknown key "colour"; choose one of: allow, deny'],
  [['set', 'commands', './bin/x'], '"commands.0" must be one command\'s name'],
])('tab config %j is refused', (args, message) => {
  const box = sandbox();
  expect(box.tab(['config', ...args])).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(fs.existsSync(configPath(box.env))).toBe(false);
});

test.each(['utf8', 'utf16le'])('an edit keeps the comments, the mode and a link, in %s', async (encoding) => {
  const box = sandbox();
  const text = (more) => `\ufeff// mine, café\n{\n  "deny": [\n    "husky", // git\n    "a"${more}\n  ]\n}`;
  const target = join(box.root, 'dotfiles/tab.json');
  box.write({ [target]: Buffer.from(text(''), encoding) });
  fs.chmodSync(target, 0o600);
  fs.mkdirSync(dirname(configPath(box.env)), { recursive: true });
  fs.symlinkSync(target, configPath(box.env));
  await editConfig(box.env, () => [{ path: ['deny', -1], value: 'naïve' }]);
  expect(fs.readFileSync(target, encoding)).toBe(text(',\n    "naïve"'));
  expect(fs.statSync(target).mode & 0o777).toBe(0o600);
});

test.each(['["a", "b"]', '["a","b",]', '[\n"a",\n"b" // why\n]'])(
  'the last name of %j can be removed',
  async (list) => {
    const box = configure(sandbox(), `{"deny": ${list}}`);
    expect(box.tab(['allow', 'b']).stdout).toBe('b is no longer denied.\n');
    expect((await settingsOf(box)).deny).toEqual(['a']);
    box.tab(['allow', 'a']);
    expect((await settingsOf(box)).deny).toEqual([]);
  },
);

test('a broken file is never overwritten', () => {
  const box = configure(sandbox(), '{"deny": ["husky"');
  for (const line of ['config set deny x', 'config reset', 'deny x', 'allow x']) {
    expect(box.tab(line.split(' '))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Nothing was written'),
    });
  }
  expect(bytesOf(box).toString()).toBe('{"deny": ["husky"');
});

test('a bad value can be replaced, but not added to', async () => {
  const box = configure(sandbox(), { deny: 'husky', allow: 'x' });
  expect(box.tab(['config', 'set', 'allow.x', 'help']).stderr).toContain('`tab config reset allow` removes it');
  expect(box.tab(['config', 'reset', 'allow']).status).toBe(0);
  expect(box.tab(['deny', 'rimraf']).status).toBe(1);
  expect(box.tab(['config', 'set', 'deny', 'husky']).status).toBe(0);
  expect((await settingsOf(box)).deny).toEqual(['husky']);
});

test('denials that race are all kept', async () => {
  const box = sandbox();
  const names = ['a', 'b', 'c', 'd'];
  await Promise.all(names.map((name) => promisify(execFile)(process.execPath, [TAB, 'deny', name], { env: box.env })));
  expect((await settingsOf(box)).deny.toSorted()).toEqual(names);
});

test('a running daemon follows allow, deny and a broken file at once', () => {
  const box = configure(sandbox(), { waitMs: 30_000, toolMs: 30_000 });
  box.addTool('quiet', "console.log('start\\tStart it\\n:4');");
  const offered = () => box.values(['pnpm', 'quiet', 'st']);
  const pid = () => JSON.parse(box.tab(['daemon', 'status', '--json']).stdout).pid;
  box.tab(['daemon', 'start']);
  const first = pid();
  expect(offered()).toEqual([]);
  box.tab(['allow', 'quiet', '--protocol', 'complete']);
  expect(offered()).toEqual(['start']);
  box.tab(['deny', 'quiet']);
  expect(offered()).toEqual([]);
  box.tab(['allow', 'quiet']);
  expect(offered()).toEqual(['start']);
  fs.appendFileSync(configPath(box.env), 'oops');
  expect(offered()).toEqual([]);
  expect(box.tab(['explain', 'pnpm quiet st']).stdout).toContain('No tool is run until that is fixed.');
  expect(pid()).toBe(first);
});

test('turning the daemon off stops it', () => {
  const box = sandbox();
  box.tab(['daemon', 'start']);
  box.tab(['config', 'set', 'daemon', 'false']);
  expect(box.tab(['daemon', 'status']).stdout).toBe('The daemon is not running.\n');
});

test('an empty HOME does not put the config in the current directory', () => {
  expect(sandbox().tab(['config', 'path'], { env: { HOME: '' } }).stdout).toMatch(/^\//);
});

test('a directory in the place of the config is named as that', () => {
  const box = sandbox();
  fs.mkdirSync(configPath(box.env), { recursive: true });
  expect(box.tab(['deny', 'x']).stderr).toContain('is not a regular file');
});
