import { expect, test } from 'vitest';
import { toolsSettled } from '../../src/cache/pending.js';
import { keepProvisional, recall } from '../../src/cache/recall.js';
import { Cache } from '../../src/cache/store.js';
import { sandbox } from '../support/fixtures.js';
import { later } from '../tools/harness.js';

/** An origin that gives these results in turn. */
function origin(results, { waitMs = 0, ...lookup } = {}) {
  const cache = new Cache(sandbox().env);
  const asked = [];
  const ask = async () => (asked.push(results[asked.length]), asked.at(-1));
  const prepare = async (stale) => ({ waitMs: stale === undefined ? Infinity : waitMs, lowPriority: false, ask });
  const get = async (overrides) => {
    const found = await recall({ cache, key: 'question', freshMs: 1000, prepare, ...lookup, ...overrides });
    await toolsSettled();
    return found;
  };
  return { cache, asked, get, value: async (overrides) => (await get(overrides)).value };
}

const failing = (retryAfterMs) => ({
  failure: { text: 'failed', privateText: 'failed on a typed word', retryAfterMs },
});

test('an old answer is served, and renewed behind it', async () => {
  const { value, asked } = origin([{ value: 'old' }, { value: 'new' }]);
  expect([await value(), await value(), asked.length]).toEqual(['old', 'old', 1]);
  later(2000);
  expect([await value(), await value(), asked.length]).toEqual(['old', 'new', 2]);
});

test('a caller that waits gets the renewed answer', async () => {
  const { value } = origin([{ value: 'old' }, { value: 'new' }], { waitMs: 30_000 });
  await value();
  later(2000);
  expect(await value()).toBe('new');
});

test('after a failure the origin rests, and the old answer stays', async () => {
  const { value, asked } = origin([{ value: 'old' }, failing(60_000), { value: 'new' }]);
  await value();
  later(2000);
  await value();
  later(30_000);
  expect([await value(), asked.length]).toEqual(['old', 2]);
  later(31_000);
  expect([await value(), await value()]).toEqual(['old', 'new']);
});

test('only those who waited for a failure get its private text', async () => {
  const { get } = origin([failing()]);
  expect((await get()).failure.privateText).toBe('failed on a typed word');
  expect((await get()).failure).toEqual({ text: 'failed' });
});

test('an answer with another stamp is not served', async () => {
  const { value } = origin([{ value: 'here' }, { value: 'there' }]);
  expect([await value({ stamp: 'a' }), await value({ stamp: 'b' })]).toEqual(['here', 'there']);
});

test('a provisional answer stays provisional when its renewal fails', async () => {
  const { cache, get, value } = origin([failing(0), { value: 'real' }]);
  keepProvisional(cache, 'question', 'stand-in');
  await get();
  expect(await get()).toMatchObject({ value: 'stand-in', provisional: true });
  expect(await value()).toBe('real');
});
