import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { withoutValue, withValue } from '../../src/config/jsonc.js';

test.each([
  ['{\n  "a": 1,\n}', ['a'], '{\n}'],
  ['{\r\n  "a": 1,\r\n  "b": 2\r\n}', ['b'], '{\r\n  "a": 1\r\n}'],
  ['{\n  "a": 1, // one\n  // next\n  "b": 2\n}', ['b'], '{\n  "a": 1 // one\n  // next\n}'],
  ['{"a": ["x", "y", "z"]}', ['a', 1], '{"a": ["x", "z"]}'],
  ['{"a": ["x", "y"]}', ['a', 1], '{"a": ["x"]}'],
  ['{"a": 1}', ['b'], '{"a": 1}'],
])('%j without %j is %j', (text, path, expected) => {
  expect(withoutValue(text, path)).toBe(expected);
});

test.each([
  ['[\n  "x" // why\n]', [-1], '[\n  "x", // why\n  "new"\n]'],
  ['{\n  "a": 1, // why\n}', ['b'], '{\n  "a": 1, // why\n  "b": "new",\n}'],
  ['{\n  "a": 1 // why\n}', ['a'], '{\n  "a": "new" // why\n}'],
])('a comment in %j stays with its item when %j is set', (text, path, expected) => {
  expect(withValue(text, path, 'new')).toBe(expected);
});

test('an edit changes one value and keeps every comment, whatever the layout', () => {
  const gap = fc.constantFrom('', ' ', '\n  ', '\r\n\t', ' // note\n', ' /* note, */ ', '\n  // note\n  ');
  const items = fc.array(fc.tuple(gap, gap), { minLength: 1, maxLength: 3 });
  const property = fc.property(items, fc.constantFrom('', ','), gap, fc.nat(3), (gaps, comma, end, at) => {
    const text = `{${gaps.map(([before, after], index) => `${before}"k${index}": 1${after}`)}${comma}${end}}`;
    const key = `k${at}`;
    for (const value of [undefined, 2]) {
      const edited = value ? withValue(text, [key], value) : withoutValue(text, [key]);
      const errors = [];
      expect(parse(edited, errors, { allowTrailingComma: true })).toEqual({ ...parse(text), [key]: value });
      expect(errors).toEqual([]);
      expect(edited.split('note').length).toBe(text.split('note').length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
