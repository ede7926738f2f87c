import { expect, test } from 'vitest';
import { formatReply, parseReply } from '../../src/spec/wire.js';

test.each([
  [{ candidates: [{ value: 'a', description: 'A' }, { value: 'b' }], files: false }, 'a\tA\nb\t\n:4\n'],
  [{ candidates: [], files: true }, ':0\n'],
  [{ candidates: [{ value: 'a' }], files: true, noSpace: true, keepOrder: true }, 'a\t\n:34\n'],
  [{ candidates: [], files: { extensions: ['js', 'ts'] } }, 'js\nts\n:8\n'],
  [{ candidates: [], files: { directories: true, within: 'themes' } }, 'themes\n:16\n'],
])('%j is written and read back', (answer, text) => {
  expect(formatReply(answer)).toBe(text);
  expect(parseReply(text)).toEqual(answer);
});

test('text without a closing directive is no reply', () => {
  for (const text of ['', 'usage: tool\n', ':4\nmore\n', 'a\n:x\n']) expect(parseReply(text)).toBeUndefined();
});

test('the error bit discards candidates, and hints are kept apart', () => {
  expect(parseReply('a\n:1\n')).toEqual({ candidates: [], files: true });
  expect(parseReply('_activeHelp_ Pick one\r\na\r\n:4\r\n\n')).toEqual({
    candidates: [{ value: 'a' }],
    files: false,
    hints: ['Pick one'],
  });
});

test('control characters are never written', () => {
  const candidates = [{ value: 'a\x1b[2J' }, { value: 'b', description: '\x1b[31mred\x1b[0m\nline\x1b]0;title\x07' }];
  expect(formatReply({ candidates, files: false })).toBe('b\tred line\n:4\n');
});
