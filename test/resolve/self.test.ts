import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/commands.js';
import { isLauncher } from '../../src/managers/launchers.js';
import { answerForTab } from '../../src/resolve/self/answer.js';
import { tabDefinition } from '../../src/resolve/self/definition.js';
import { sandbox } from '../support/fixtures.js';

test('the definition has every command that a user types, and no other', () => {
  const described = tabDefinition('/').commands.map(({ name }) => name);
  const typed = Object.keys(COMMANDS).filter((name) => !/^(?:__.*|help|version|complete)$/.test(name));
  expect(described.filter((name) => !isLauncher(name)).toSorted()).toEqual(typed.toSorted());
});

test.each([
  ['d', ['doctor', 'deny', 'daemon', 'deno']],
  ['pnpm n', ['nushell']],
  ['install --shell zsh,f', ['zsh,fish']],
  ['install --yes --', ['--shell', '--dry-run', '--help']],
  ['config set he', ['help']],
  ['config set help ', ['true', 'false']],
  ['deny ', ['husky']],
  ['allow husky --protocol co', ['complete', 'cobra']],
])('after "tab %s" come %j', async (line, values) => {
  const box = sandbox().addTool('husky', '');
  const { candidates } = await answerForTab(line.split(' '), box.project);
  expect(candidates.map(({ value }) => value).toSorted()).toEqual(values.toSorted());
});

test('tab answers complete -- like any CLI on its library', () => {
  expect(sandbox().tab(['complete', '--', 'daemon', 'sta']).stdout).toMatch(/^start\t.*\nstatus\t.*\n:4\n$/);
});

test('--help describes a command without running it, unless it is a word to complete', () => {
  const box = sandbox();
  expect(box.tab(['--help']).stdout).toMatch(
    /tab config get\|set\|add\|remove\|reset\|path +Read and change the config/,
  );
  expect(box.tab(['install', '--yes', '--help']).stdout).toMatch(/--dry-run +Print the plan/);
  expect(box.snapshot(box.home)).toEqual({});
  expect(box.tab(['explain', '--trace', 'npm', '--help']).stdout).toContain('Words: ["npm","--help"]');
  expect(box.tab(['help', 'nonsense'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('unknown command'),
  });
});
