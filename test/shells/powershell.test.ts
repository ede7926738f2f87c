import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Language, Parser } from 'web-tree-sitter';
import { powershell } from '../../src/shells/powershell.js';
import { sandbox } from '../support/fixtures.js';
import { ROOT } from '../support/sandbox.js';

const AWKWARD = "C:\\it's $here\\‘x’";
const asData = (line) => Buffer.from(line).toString('base64');
const split = (line) => powershell.split(asData(line), []);
const format = (line, answer) => powershell.format({ files: false, ...answer }, split(line), []);
const inserted = (line, value, rest) =>
  JSON.parse(format(line, { candidates: [{ value }], ...rest })).candidates[0].insert;

let parser;
beforeAll(async () => {
  await Parser.init();
  const grammar = join(ROOT, 'node_modules/tree-sitter-powershell/tree-sitter-powershell.wasm');
  parser = new Parser().setLanguage(await Language.load(grammar));
});

function syntaxErrors(script) {
  const errorsIn = (node) => (node.isError || node.isMissing ? [node.parent?.text] : node.children.flatMap(errorsIn));
  return errorsIn(parser.parse(script).rootNode);
}

test.each([
  ['the set-up text', powershell.setupText(['pnpm', 'pn'], { root: AWKWARD, node: AWKWARD })],
  ["a program's script", powershell.programScript({ name: 'my-cli' })],
  ["a program's script with a command", powershell.programScript({ name: "it's", command: ['node', AWKWARD] })],
  ['tab.ps1', readFileSync(join(ROOT, 'shell/tab.ps1'), 'utf8')],
  ...['insert.ps1', 'adopt.ps1', 'rephrase.ps1'].map((name) => [
    name,
    readFileSync(join(ROOT, 'shell/powershell', name), 'utf8'),
  ]),
])('%s parses, evaluates no text, and suits 5.1', (_, script) => {
  expect(script).toMatch(/^[\n -~]+$/);
  expect(script).not.toMatch(/ToHexString|HashData|&&|\|\||\?\?|\$IsWindows/);
  expect(syntaxErrors(script)).toEqual([]);
  expect(script).not.toMatch(/Invoke-Expression|__[A-Z]+__/);
  expect(syntaxErrors(`${script}\nif ($a { `)).not.toEqual([]);
});

test('a path that is not ASCII is spelled out in the set-up text', () => {
  const text = powershell.setupText(['npm'], { root: "C:\\José's", node: 'node' });
  expect(text).toContain("$root = ('C:\\Jos' + [char]233 + '''s')");
});

test.each([
  ['npm run dev -- --', ['npm', 'run', 'dev', '--', '--']],
  ["& 'C:\\my tools\\pnpm.cmd' run ", ['C:\\my tools\\pnpm.cmd', 'run', '']],
  ["pnpm 'it''s' \"a \"\"b`\"\" c` d '' --x='é ", ['pnpm', "it's", 'a "b"', 'c d', '', '--x=é ']],
])('%j has the words %j', (line, words) => {
  expect(split(line).words).toEqual(words);
});

test.each([
  ['pnpm ', 'copy:css', 'copy:css '],
  ['pnpm ', 'my task', "'my task' "],
  ['pnpm ', "it's $(x)", "'it''s $(x)' "],
  ['pnpm ', 'a’b', "'a’’b' "],
  ['pnpm ', 'a,b', "'a,b' "],
  ['pnpm -F ', '@acme/web', '@acme/web '],
  ['pnpm -F ', '@acme', "'@acme' "],
  ['pnpm --filter=@', '@acme/web', '--filter=@acme/web '],
  ['pnpm -', '-a.b', "'-a.b' "],
  ['pnpm ', 'src/', 'src/'],
])('after %j, %j is inserted as %j', (line, value, expected) => {
  expect(inserted(line, value)).toBe(expected);
});

test('any candidate splits back into itself', () => {
  const values = fc.string({ unit: fc.constantFrom(...' \'"`$@,;#(){}|&<>\\aé日'), minLength: 1 });
  const property = fc.property(values, (value) => {
    expect(split(`x ${inserted('x ', value, { noSpace: true })}`).words).toEqual(['x', value]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a reply is ASCII, has a tooltip for each candidate, and says whether files may follow', () => {
  const reply = format('pnpm ', { candidates: [{ value: '日😀' }, { value: 'b', description: 'café' }] });
  expect(reply).toMatch(/^[ -~]+\n$/);
  expect(JSON.parse(reply).candidates.map(({ label, tip }) => [label, tip])).toEqual([
    ['b', 'café'],
    ['日😀', '日😀'],
  ]);
  expect(JSON.parse(format('pnpm ', { candidates: [], files: true }))).toEqual({ candidates: [], files: true });
});

test("the script's request is answered, bare -- included", () => {
  const box = sandbox();
  box.addTool('echo', "console.log(process.argv.slice(4).join('+') + '\\n:4');", { tab: { protocol: 'complete' } });
  const { stdout } = box.tab(['__line', 'powershell', asData('npx echo a -- b ')]);
  expect(JSON.parse(stdout).candidates).toMatchObject([{ insert: 'a+--+b+ ' }]);
});
