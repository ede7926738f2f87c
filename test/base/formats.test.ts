import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseYaml } from '../../src/base/formats/yaml.js';
import { parseDataFile } from '../../src/project/data-file.js';
import { sandbox } from '../support/fixtures.js';

const read = (name, content) => parseDataFile(join(sandbox().write({ [name]: content }).project, name), false);
const lists = (depth) => '['.repeat(depth) + ']'.repeat(depth);

test.each([
  ['a.json', (depth) => `{"a": ${lists(depth)}}`],
  ['a.json5', (depth) => `{a: ${lists(depth)}}`],
  ['a.yaml', (depth) => `a: ${lists(depth)}`],
  ['block.yaml', (depth) => `a:\n${'- '.repeat(depth)}x`],
  ['a.toml', (depth) => `a = ${lists(depth)}`],
  ['dotted.toml', (depth) => `[${'a.'.repeat(depth)}a]`],
])('%s is read at 250 levels and refused at 300 and at 100,000', async (name, nested) => {
  expect((await read(name, nested(250))).problem).toBeUndefined();
  for (const depth of [300, 100_000]) expect((await read(name, nested(depth))).problem).toMatch(/limit of 256 levels/);
});

test('brackets in strings and comments are no nesting', async () => {
  const open = '['.repeat(300);
  const { fields } = await read('a.json5', `{ /* ${open} */ a: "\\"${open}", // it's ${open}\n b: '${open}' }`);
  expect(Object.keys(fields)).toEqual(['a', 'b']);
});

test.each([
  ['a.json', 4],
  ['a.yaml', 2],
  ['a.toml', 2],
])('%s is refused past %i MiB', async (name, mebibytes) => {
  expect((await read(name, ' '.repeat((mebibytes << 20) + 1))).problem).toContain(`limit of ${mebibytes << 20} bytes`);
});

test('YAML with many keys and aliases is read whole', async () => {
  const keys = Array.from({ length: 20_000 }, (_, n) => `a${n}: &x${n} ${n}\nb${n}: *x${n}`);
  expect((await read('a.yaml', keys.join('\n'))).fields.b19999).toBe(19_999);
});

test("YAML may have a list closed at its key's indent, and tags of its own", () => {
  expect(parseYaml('a: [\n  x,\n]\nb: !reference [y]\non: yes')).toEqual({ a: ['x'], b: ['y'], on: 'yes' });
});

test.each([
  ['a: 1\na: 2', 'duplicated mapping key at line 2, column 1'],
  ['a: *b', 'unidentified alias'],
  ['a: 1\n---\nb: 2', 'expected a single document'],
])('the YAML %j is refused', (text, cause) => {
  expect(() => parseYaml(text)).toThrow(cause);
});

test('a legacy encoding is named, and what can be read is kept', async () => {
  const { fields, problem } = await read('a.json', Buffer.from('{"a": 1,\n"b": "café"}', 'latin1'));
  expect([fields.a, problem]).toEqual([1, expect.stringMatching(/^line 2 is not UTF-8.*save it as UTF-8$/)]);
  expect((await read('a.json', Buffer.from('{"a": 1}', 'utf16le'))).problem).toMatch(/UTF-16 with no byte-order mark/);
  expect((await read('a.json', '{"a": "\ufffd"}')).problem).toBeUndefined();
});
