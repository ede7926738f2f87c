import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { LIMITS } from '../../src/base/limits.js';
import { Cache, clearCache } from '../../src/cache/store.js';
import { DECLARED, PRINTS_HELP, project } from './harness.js';

vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, writeFileSync: vi.fn(real.writeFileSync) };
});

const directoryOf = (box) => join(box.home, '.cache/tab/tools');
const entriesOf = (box) =>
  fs.readdirSync(directoryOf(box)).flatMap((name) => (name === 'CACHEDIR.TAG' ? [] : join(directoryOf(box), name)));

/** Leaves the disk as it is, and makes this process forget what it knows, as a new process would. */
const forget = (box) => fs.rmSync(join(directoryOf(box), 'CACHEDIR.TAG'));

test('what one process learned serves the next', async () => {
  const box = project().tool('demo', PRINTS_HELP);
  await box.ask('demo ');
  forget(box);
  expect(await box.offered('demo b')).toEqual(['build']);
  expect(box.runs()).toHaveLength(1);
});

test('clearing the cache empties the memory of a running process too', async () => {
  const box = project().tool('demo', PRINTS_HELP);
  await box.ask('demo ');
  clearCache(box.env);
  expect(fs.readdirSync(join(box.home, '.cache'))).toEqual([]);
  await box.ask('demo ');
  expect(box.runs()).toHaveLength(2);
});

test.each([
  ['emptied', () => ''],
  ['cut short', (text) => text.slice(0, -9)],
  ['altered into other valid JSON', (text) => text.replace('build', 'built')],
  ['overwritten with bytes', () => Buffer.from([0, 255, 10, 7])],
])('an entry that was %s is ignored', async (_, damage) => {
  const box = project().tool('demo', PRINTS_HELP);
  await box.ask('demo ');
  for (const path of entriesOf(box)) fs.writeFileSync(path, damage(fs.readFileSync(path, 'utf8')));
  forget(box);
  expect(await box.offered('demo b')).toEqual(['build']);
});

test('memory serves alone when the cache directory cannot be made', async () => {
  const box = project().tool('demo', PRINTS_HELP);
  box.write({ [join(box.home, '.cache')]: 'a file' });
  expect([await box.offered('demo b'), await box.offered('demo s')]).toEqual([['build'], ['serve']]);
  expect(box.runs()).toHaveLength(1);
});

test.each(['ENOSPC', 'EROFS'])('a write that fails with %s leaves no file, and the value in memory', (code) => {
  const box = project();
  const cache = new Cache(box.env);
  fs.writeFileSync.mockImplementationOnce((path) => {
    if (code === 'ENOSPC') fs.appendFileSync(path, 'half');
    throw Object.assign(new Error(code), { code });
  });
  cache.set('key', 'value');
  expect([cache.get('key'), entriesOf(box)]).toEqual(['value', []]);
});

test('the cache stays under its size limit, and keeps what is new', () => {
  const box = project();
  const cache = new Cache(box.env);
  const large = 'x'.repeat(LIMITS.toolOutputBytes);
  for (let key = 0; key < 30; key++) cache.set(String(key), large);
  expect(entriesOf(box).reduce((sum, path) => sum + fs.statSync(path).size, 0)).toBeLessThan(LIMITS.cacheBytes);
  forget(box);
  expect(new Cache(box.env).get('29')).toHaveLength(large.length);
});

test('neither the environment nor the typed words reach the disk, even when the tool repeats them', async () => {
  const box = project().tool(
    'demo',
    `console.log(args[2] === 'echo' ? process.env.TOKEN : 'plain'); console.log(':4')`,
    DECLARED,
  );
  const env = { ...box.env, TOKEN: 'from-the-environment' };
  expect(await box.offered('demo echo ', { env })).toEqual([env.TOKEN]);
  expect(await box.offered('demo typed-password ', { env })).toEqual(['plain']);
  const stored = entriesOf(box).map((path) => fs.readFileSync(path, 'utf8'));
  expect(stored.join()).toContain('plain');
  expect(stored.join()).not.toMatch(/from-the-environment|typed-password/);
});
