import { expect, test } from 'vitest';
import { mergeCommands } from '../../src/help/merge.js';

test('each page adds what the other lacks', () => {
  const listed = { name: 'fire', aliases: ['f'], description: 'Heat', options: [{ names: ['--cone'], value: {} }] };
  const own = {
    name: 'fire',
    description: undefined,
    commands: [{ name: 'now' }],
    options: [{ names: ['-c', '--cone'], description: 'How hot', value: { choices: ['low'] } }, { names: ['--vent'] }],
  };
  expect(mergeCommands(listed, own)).toEqual({
    name: 'fire',
    aliases: ['f'],
    description: 'Heat',
    commands: [{ name: 'now' }],
    options: [{ names: ['--cone', '-c'], description: 'How hot', value: { choices: ['low'] } }, { names: ['--vent'] }],
  });
});

test('two options that share only a letter stay apart', () => {
  const [help, host] = [{ names: ['-h', '--help'] }, { names: ['-h', '--host'] }];
  expect(mergeCommands({ name: 'a', options: [help] }, { name: 'a', options: [host] }).options).toEqual([help, host]);
});

test('nested commands are merged by name, and neither input changes', () => {
  const a = { name: 'a', commands: [{ name: 'shelf', commands: [{ name: 'add' }] }] };
  const b = { name: 'a', commands: [{ name: 'shelf', commands: [{ name: 'list' }] }] };
  const before = structuredClone([a, b]);
  expect(mergeCommands(a, b).commands).toEqual([{ name: 'shelf', commands: [{ name: 'add' }, { name: 'list' }] }]);
  expect([a, b]).toEqual(before);
});
