import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../src/base/settings.js';
import { configPath, loadSettings } from '../../src/config/load.js';
import { sandbox } from '../support/fixtures.js';

function load(content, box = sandbox()) {
  box.write({ [configPath(box.env)]: content });
  return loadSettings(box.env);
}

test('with no file the defaults hold, and nothing is written', async () => {
  const box = sandbox();
  expect(await loadSettings(box.env)).toEqual({ settings: DEFAULT_SETTINGS, problems: [] });
  expect(box.snapshot(box.home)).toEqual({});
});

const TEXT = '// café\r\n{\r\n\t"version": 1, /* why */ "deny": ["hüsky",],\r\n}';

test.each([
  ['comments, trailing commas and CRLF', TEXT],
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['no version', { deny: ['hüsky'] }],
])('a file with %s is read', async (_, content) => {
  expect(await load(content)).toEqual({ settings: { ...DEFAULT_SETTINGS, deny: ['hüsky'] }, problems: [] });
});

test('a bad value is reported by key and costs only that key', async () => {
  const { settings, problems } = await load({ waitMs: '3s', allow: { x: 'magic' }, deny: ['husky'], daemon: false });
  expect(settings).toEqual({ ...DEFAULT_SETTINGS, deny: ['husky'], daemon: false });
  expect(problems).toEqual([
    expect.stringMatching(/config\.json: "waitMs" must be a whole number .*, not "3s"\. The default is used\.$/),
    expect.stringMatching(/"allow\.x" must be one of complete, .*, not "magic"/),
  ]);
});

test.each([
  ['{\n  "deny": ["husky"\n}', 'comma expected at line 3, column 1'],
  ['["husky"]', 'it must hold a JSON object'],
  ['{"deny": "husky"}', '"deny" must be a list of names, not "husky"'],
  ['{"deny": ["husky, rimraf"]}', '"deny.0" must be one bin or package name'],
  ['{"denny": ["husky"]}', '"denny" is not one of the keys'],
  ['{"deny": ["husky"], "deny": []}', '"deny" appears twice'],
  ['{"help": "false"}', '"help" must be true or false'],
  ['', 'it is empty'],
  [Buffer.from('{"deny": ["café"]}', 'latin1'), '"deny.0" must be saved as UTF-8'],
  ['{"version": 2}', '"version" is 2'],
  ['['.repeat(100_000), 'it cannot be read'],
])('a file that may hide a denial denies every tool: case %#', async (text, cause) => {
  const { settings, problems } = await load(text);
  expect(settings.deny).toEqual(['*']);
  expect(problems).toEqual([expect.stringContaining(cause)]);
  expect(problems[0]).toContain('No tool is run until that is fixed.');
});

test('a link to a file that is gone denies every tool', async () => {
  const box = sandbox();
  mkdirSync(dirname(configPath(box.env)), { recursive: true });
  symlinkSync(join(box.root, 'unmounted/config.json'), configPath(box.env));
  expect((await loadSettings(box.env)).settings.deny).toEqual(['*']);
});

test('an unchanged file is not read again, and an edited one is', async () => {
  const box = sandbox();
  const first = await load({ help: false }, box);
  expect(await loadSettings(box.env)).toBe(first);
  expect((await load({ help: true }, box)).settings.help).toBe(true);
});

test('the list of bare commands follows a file that is edited or deleted by hand', async () => {
  const box = sandbox();
  const list = join(box.home, '.local/state/tab/commands');
  await load({ commands: ['-D'] }, box);
  expect(existsSync(list)).toBe(false);
  await load({ commands: ['vite', 'my-cli'] }, box);
  expect(readFileSync(list, 'utf8')).toBe('vite\nmy-cli\n');
  rmSync(configPath(box.env));
  await loadSettings(box.env);
  expect(readFileSync(list, 'utf8')).toBe('');
});
