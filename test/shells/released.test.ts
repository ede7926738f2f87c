// `released/` holds each earlier text of `tab init`. They are in people's rc files, and must not be edited.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { ROOT } from '../support/sandbox.js';
import { PROMPT, SHELL_DRIVERS, Terminal } from '../support/terminal.js';
import { HAS_POWERSHELL } from './keystrokes.js';

const COMPINIT = SHELL_DRIVERS.zsh.completionSystem;
const MINE = '_mine() { compadd mine }; compdef _mine bun';

function releasedText(edition, shell) {
  const text = readFileSync(join(import.meta.dirname, `released/${edition}/${shell}.txt`), 'utf8');
  return text.replaceAll('__ROOT__', ROOT).replaceAll('__NODE__', process.execPath);
}

const SETUPS = [
  ['zsh', 'after compinit', COMPINIT, MINE],
  ['zsh', 'before compinit', '', COMPINIT],
  ['zsh', 'without compinit', '', ''],
  ['zsh', 'after a stand-in compdef that drops its calls', 'compdef() { : }', COMPINIT],
  ['bash', 'after an alias of kill', "alias kill='kill -9'", ''],
  ['fish', 'as it is', '', ''],
  ['nushell', 'as it is', '', ''],
];

test.each([1, 2, 3].flatMap((edition) => SETUPS.map((setup) => [edition, ...setup])))(
  'text %i works in %s %s',
  async (edition, shell, _, before, after) => {
    const box = sandbox().write({ 'package.json': { scripts: { release: 'ship it' } } });
    const rc = [before, releasedText(edition, shell), after, shell === 'nushell' ? 'print ended' : 'echo ended'].join(
      '\n',
    );
    const terminal = await Terminal.open(box, shell, { rc });
    expect(terminal.screen()).toBe(`ended\n${PROMPT}`);
    const lines = shell === 'nushell' ? ['pnpm', 'npm'] : ['yarnpkg', 'corepack pnpm', 'pnpm'];
    for (const start of lines) expect(await terminal.complete(`${start} run rele`)).toBe(`${start} run release `);
    if (after === MINE) expect(await terminal.complete('bun ')).toBe('bun mine ');
  },
);

test.runIf(HAS_POWERSHELL).each([2, 3])('text %i works in PowerShell', async (edition) => {
  const box = sandbox().write({ 'package.json': { scripts: { release: 'ship it' } } });
  const terminal = await Terminal.open(box, 'powershell', { rc: releasedText(edition, 'powershell') });
  for (const start of ['pnpm', 'npm'])
    expect(await terminal.complete(`${start} run rele`)).toBe(`${start} run release `);
});
