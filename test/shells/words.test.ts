import { homedir } from 'node:os';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { directoryAtEnd, splitLine } from '../../src/shells/line.js';
import { escapePosix, quoteFish, quotePosix } from '../../src/shells/quote.js';
import { commandAtEnd, splitCommands } from '../../src/shells/words.js';

test.each([
  ['pnpm vite ', ['pnpm', 'vite', '']],
  [`pnpm run "my ta`, ['pnpm', 'run', 'my ta']],
  [`pnpm a\\ b 'c\\' "d\\"\\e" $'f\\t\\303\\251\\''g`, ['pnpm', 'a b', 'c\\', 'd"\\e', "f\té'g"]],
  ['a | b && A=1 time pnpm x', ['pnpm', 'x']],
  ['pnpm 2>&1 >out <in x', ['pnpm', 'x']],
  ['pnpm $(a "b)" $(c)) `d e` x', ['pnpm', '$(a "b)" $(c))', '`d e`', 'x']],
  ['echo "$(pnpm ru', ['pnpm', 'ru']],
  ['(cd a; pnpm ru', ['pnpm', 'ru']],
  ['pnpm \\\n run a#b', ['pnpm', 'run', 'a#b']],
  ['pnpm -C ~/app "$HOME/b" \\~ ', ['pnpm', '-C', `${homedir()}/app`, `${homedir()}/b`, '~', '']],
])('%j has the words %j', (text, words) => {
  expect(splitLine(text, 'posix').words).toEqual(words);
});

test.each([
  ['x $A "${A}/b" --dir=$A ', ['x', '/a b', '/a b/b', '--dir=/a b', '']],
  [`x '$A' \\$A $AB \${A:-c} $A[1] $constructor `, ['x', '$A', '$A', '$AB', '${A:-c}', '$A[1]', '$constructor', '']],
  ['x $NONE "$NONE" $CODE ', ['x', '', '$(id)', '']],
  ['x --prefix=~/b ~ ~other a=~ ', ['x', '--prefix=/me/b', '/me', '~other', 'a=~', '']],
])('in %j the exported variables are looked up', (text, words) => {
  expect(splitLine(text, 'posix', { A: '/a b', NONE: '', CODE: '$(id)', HOME: '/me' }).words).toEqual(words);
});

test.each([
  ['x a', ' -w web', ['-w', 'web']],
  ['x a', 'bc -w "$A" >log; y -z', ['-w', '/a']],
  ['x "a', ' b" -w', ['-w']],
  ['x ', '| y', []],
])('after %j, %j holds the words %j', (text, after, words) => {
  expect(splitLine(text, 'posix', { A: '/a' }, after).wordsAfter).toEqual(words);
});

test('fish has its own escapes and substitutions', () => {
  expect(splitLine(`pnpm 'it\\'s' (a; b) \`c`, 'fish').words).toEqual(['pnpm', "it's", '(a; b)', '`c']);
});

test.each(['pnpm > ', 'pnpm 2>>lo', 'pnpm ~/', 'pnpm --dir=~', 'pnpm $HO', 'pnpm # no'])(
  'the end of %j is left to the shell',
  (text) => expect(splitLine(text, 'posix').shellsOwn).toBe(true),
);

test('a chain is cut into its commands', () => {
  const commands = splitCommands('A=1 a "b c" && d $X | e > f; g').map(({ words, terminator }) => [
    words.map(({ text, expands }) => (expands ? `?${text}` : text)),
    terminator,
  ]);
  expect(commands).toEqual([
    [['A=1', 'a', 'b c'], '&&'],
    [['d', '?$X'], '|'],
    [['e'], ';'],
    [['g'], ''],
  ]);
});

const shellText = fc.string({ unit: fc.constantFrom(...` \n'"\\$()\`{}<>&|;#!~=2aé`), maxLength: 60, size: 'max' });

test('no text makes the splitter throw', () => {
  const property = fc.property(shellText, (text) => {
    expect(splitLine(text, 'posix').words.length).toBeGreaterThan(0);
    expect(text.endsWith(splitLine(text, 'fish').rawWord)).toBe(true);
    for (const { words } of splitCommands(text)) expect(words).not.toHaveLength(0);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('quoted text splits back into itself', () => {
  const property = fc.property(shellText, fc.constantFrom("'", '"', "$'"), (text, quote) => {
    const last = (line, dialect) => commandAtEnd(`x ${line}`, dialect).words.at(-1).text;
    expect(last(quotePosix(text), 'posix')).toBe(text);
    expect(last(quoteFish(text), 'fish')).toBe(text);
    expect(last(quote + escapePosix(text, quote), 'posix')).toBe(text);
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

// At this size a quadratic splitter would run for many minutes.
test('a long run of any short pattern is split', () => {
  const patterns = ['$(', '$()', '"', '\\', '1', '1>', 'a ', '#\n', "$'\\1", '(', '`'];
  const seeded = fc.sample(shellText.map((text) => text.slice(0, 4)).filter(Boolean), { seed: 3, numRuns: 6 });
  for (const pattern of [...patterns, ...seeded]) {
    const text = pattern.repeat(300_000 / pattern.length);
    expect(text.endsWith(splitLine(text, 'posix').rawWord)).toBe(true);
  }
});

test.each([
  ['cd a && cd b; npm ', '/p/a/b'],
  ['cd ~/x || exit; npm ', '/h/x'],
  ['pushd "$APP" >/dev/null\nnpm ', '/p/app'],
  ['cd; npm ', '/h'],
  ['(cd a && npm ', '/p/a'],
  ['(cd a && make); npm ', '/p'],
  ['cd a | npm ', '/p'],
  ['cd a || npm ', '/p'],
  ['echo cd a; npm ', '/p'],
  ['cd -; npm ', undefined],
  ['cd a; popd; npm ', undefined],
  ['cd $(dirname x); cd b; npm ', undefined],
  ['cd $OTHER; cd /b; npm ', '/b'],
])('after %j the command runs in %s', (text, directory) => {
  expect(directoryAtEnd(text, 'posix', '/p', { HOME: '/h', APP: 'app' })).toBe(directory);
});
