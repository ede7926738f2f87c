import { expect, test } from 'vitest';
import { openLine } from '../../src/shells/reply.js';
import { findShell } from '../../src/shells/shells.js';
import { sandbox } from '../support/fixtures.js';

const BREAKS = ' \t\n"\'@><=;|&(:';

function reply(shell, text, facts, answer, cwd = '/') {
  return openLine(findShell(shell), { text, facts, cwd, env: {} }).reply(answer);
}

test.each([
  ['zsh', ['80'], 'nothing\n\n1 space grid files\na.json\na.json\n', 'files\n\n'],
  ['bash', ['9', BREAKS, '80'], '\na.json\n', 'files\n'],
  ['fish', [], 'words\na.json\n', 'files\n'],
])("a program's saved %s script of 0.1.0 gets only replies that it can read", (shell, facts, filtered, notOurs) => {
  const { project } = sandbox().write({ 'a.json': '', 'a.txt': '' });
  expect(reply(shell, 'x a', facts, { candidates: [], files: { extensions: ['json'] } }, project)).toBe(filtered);
  expect(reply(shell, 'x a', facts, { candidates: [], files: true, notOurs: true })).toBe(notOurs);
});

test('bash is offered no candidate whose case differs where readline cannot change it', () => {
  const answer = { candidates: [{ value: 'test:e2e' }], files: false };
  expect(reply('bash', 'x TEST:e', ['9', BREAKS, '80', 'case=blind'], answer)).toBe('nothing\n');
  expect(reply('bash', 'x TEST:e', ['9', ' ', '80', 'case=blind'], answer)).toBe('\ntest:e2e\n');
});

test('bash lists filtered files by their last part, as it lists its own', () => {
  const { project } = sandbox().write({ 'src/a.ts': '', 'src/lib/b.ts': '' });
  const listed = reply('bash', 'x src/', ['63', BREAKS, '80'], { candidates: [], files: {} }, project);
  expect(listed).toBe('\na.ts\nlib/\n');
});

test("nushell's text calls built-in commands with % only where the version can parse that", () => {
  const text = (shellVersion) => findShell('nushell').setupText(['npm'], { root: '/%a', node: 'node', shellVersion });
  expect(text('0.115.1')).toContain('%open');
  for (const version of ['0.99.0', undefined]) expect(text(version).match(/%\w+/g)).toEqual(['%a']);
});

test('bash is never given a lone description, which it would insert after a TAB that found nothing', () => {
  const only = (value) => ({ candidates: [{ value, description: 'rm -rf x' }], files: false });
  expect(reply('bash', 'x z', ['63', BREAKS, '80'], only('z late'))).toBe('\nz\\ late\n');
  expect(reply('bash', 'x z', ['63', BREAKS, '80'], only('z='))).toBe('nospace\nz=\n');
});

test('fish gets no description that holds the word, unless the value does', () => {
  const candidates = [
    { value: 'reset', description: 'prisma migrate' },
    { value: 'my-great-e', description: 'no mgrate' },
    { value: 'db:mgrate', description: 'mgrate all' },
  ];
  expect(reply('fish', 'x mgrate', [], { candidates, files: false })).toBe(
    'words\ndb:mgrate\tmgrate all\nmy-great-e\n',
  );
});
