import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { KEYS, Terminal } from '../support/terminal.js';
import { findPowerShell } from '../support/conda.js';

const SHELLS = ['zsh', 'bash', 'fish', 'nushell', ...(findPowerShell() ? ['powershell'] : [])];
const FILES = ['src/my cart/a.test.ts', 'src/shop/one.test.ts', 'src/two/shop.test.ts'];

test.each(SHELLS)('in %s a word inside one path becomes that path, and one inside several stays', async (shell) => {
  const box = sandbox().write({ 'package.json': {}, ...Object.fromEntries(FILES.map((file) => [file, ''])) });
  const terminal = await Terminal.open(box, shell);
  expect((await terminal.complete('bun test cart')).replace(/['"\\]/g, '')).toBe('bun test src/my cart/a.test.ts ');
  expect(await terminal.complete('bun test shop')).toBe('bun test shop');
  expect(await terminal.menu('bun test shop', 'src/two/shop.test.ts')).toContain('src/shop/one.test.ts');
});

test.each(['zsh', 'fish'])('in %s a further TAB chooses among them', async (shell) => {
  const box = sandbox().write({ 'package.json': {}, ...Object.fromEntries(FILES.map((file) => [file, ''])) });
  const terminal = await Terminal.open(box, shell);
  expect(await terminal.complete(`bun test shop${KEYS.tab}`)).toMatch(/^bun test src\/\S*shop\S*test.ts ?$/);
});
