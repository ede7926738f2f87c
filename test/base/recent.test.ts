import { expect, test } from 'vitest';
import { ByteLruMap } from '../../src/base/recent.js';

test('the least recently used values go when the bytes are over the bound', () => {
  const evicted = [];
  const map = new ByteLruMap(90, (value) => evicted.push(value));
  for (const key of ['a', 'b', 'c']) map.set(key, key, 30);
  map.get('a');
  map.set('c', 'c', 30);
  map.set('d', 'd', 1);
  expect(evicted).toEqual(['b']);
  expect(['a', 'b', 'c', 'd'].map((key) => map.get(key))).toEqual(['a', undefined, 'c', 'd']);
});

test('a value that is larger than the bound is kept, and leaves room for others', () => {
  const map = new ByteLruMap(90);
  map.set('small', 1, 10);
  map.set('huge', 2, 1000);
  expect([map.get('small'), map.get('huge')]).toEqual([1, 2]);
});
