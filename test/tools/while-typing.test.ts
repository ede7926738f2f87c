import { expect, test, vi } from 'vitest';
import { toolsSettled } from '../../src/cache/pending.js';
import { DECLARED, later, PRINTS_HELP, project } from './harness.js';

const typing = { caller: 'keystroke', inDaemon: true };

test('while typing, help is not waited for, and is there for a later key', async () => {
  const box = project().tool('demo', PRINTS_HELP);
  expect(await box.ask('demo b', typing)).toMatchObject({ values: [], stillAsking: 'demo' });
  await toolsSettled();
  expect([await box.offered('demo b', typing), box.commands()]).toEqual([['build'], ['--help']]);
});

test('while typing, a live tool is never started, and its last reply is served', async () => {
  const box = project().tool('demo', `console.log('start\\n:4')`, DECLARED);
  expect(await box.offered('demo --env s', typing)).toEqual([]);
  await box.ask('demo --env ');
  later(60_000);
  expect(await box.offered('demo --env s', typing)).toEqual(['start']);
  await toolsSettled();
  expect(box.runs()).toHaveLength(1);
});

test('a TAB is told once that it waits for a tool, and not at all when the cache answers', async () => {
  const box = project().tool('demo', PRINTS_HELP);
  const onSlowTool = vi.fn();
  for (let tab = 0; tab < 2; tab++) await box.ask('demo build --', { onSlowTool });
  expect(onSlowTool.mock.calls).toEqual([['demo']]);
});
