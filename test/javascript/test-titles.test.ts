import { expect, test } from 'vitest';
import { readTestTitles } from '../../src/javascript/test-titles.js';

test.each([
  [`describe('Cart', () => { it("adds", f); test(\`sums\`, f) })`, ['Cart', 'adds', 'sums']],
  [
    `test.describe.serial('A', f); it.skip('b', f); test.todo('c'); xit('d', f); suite('E', f)`,
    ['A', 'b', 'c', 'd', 'E'],
  ],
  [`it.each([[1, ')'], [2]])('adds %i and %i', f); test.for(rows)('$name works', f)`, ['adds']],
  ['test.each`a | b ${1} | ${2}`("table of $a", f); it.skipIf(a(b))("100%s sure", f)', ['table of', '100%s sure']],
  ['it(`rounds ${n} up`, f); it(`${n} is odd`, f); it(name, f)', ['rounds']],
  [String.raw`it('can\'t fail', f); it("a\tb", f)`, ["can't fail", 'a']],
  [`// it('gone', f)\n/* it('gone', f) */ const text = "it('quoted', f)"; /it\\('x'/.test('input')`, []],
  [`test('outer', async (t) => { await t.test('inner', f); await test.step('no test', f) })`, ['outer']],
  [
    `import { test as setup } from 'x'; setup('signs in', f); const db = setup.extend({}); db.skip('reads', f)`,
    ['signs in', 'reads'],
  ],
  [`const { test: check } = require('x'); check('one', f); const rule = { test: load }; load('no test')`, ['one']],
  [
    `it.each<Map<string, Set<() => void>>>(rows)('typed', f); const id = <T,>(x: T) => x; it('Map<K, V>', f)`,
    ['typed', 'Map<K, V>'],
  ],
  [`it('before', () => { const = ; it('after', f)`, ['before', 'after']],
  [`it('one', () => <p>it's here</p>); it('two', f)`, ['one', 'two']],
])('%s', (source, titles) => {
  expect(readTestTitles(source, true).titles).toEqual(titles);
});

test('tags come from titles and from options', () => {
  const source = `test('a @fast', f); test('b', { tag: '@smoke', x: 'no' }, f); it('me@x.org', { tags: ['db', 'slow'] }, f)`;
  expect(readTestTitles(source, false).tags).toEqual(['@fast', '@smoke', 'db', 'slow']);
});
