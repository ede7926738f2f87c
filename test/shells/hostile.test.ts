import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findShell } from '../../src/shells/shells.js';
import { sandbox } from '../support/fixtures.js';
import { daemonStatus } from '../support/processes.js';
import { ROOT } from '../support/sandbox.js';
import { PROMPT, SHELL_DRIVERS, Terminal } from '../support/terminal.js';
import { hostileSetups, tripped } from './hostile.js';
import { addCannedTool, CLASSIC_SHELLS } from './keystrokes.js';

const PROGRAM = `#!/usr/bin/env node
import(${JSON.stringify(join(ROOT, 'dist/library/index.js'))}).then(({ handleCompletion }) =>
  handleCompletion({ name: 'mine', commands: [{ name: 'deploy' }] }));`;

describe.each(CLASSIC_SHELLS)('in %s our scripts work and run nothing of the user', (shell) => {
  test.each(hostileSetups(shell, Number(process.env.OPTION_SETS ?? 2)))('$title', async ({ rc }) => {
    const box = sandbox().write({ 'package.json': { scripts: { release: 'ship it' } }, 'src/notes.json': '' });
    addCannedTool(box, { json: 'json\n:8\n' });
    box.write({
      setup: box.setUpText(shell) + findShell(shell).programScript({ name: 'mine' }),
      [join(box.bin, 'mine')]: PROGRAM,
    });
    const terminal = await Terminal.open(box, shell, { rc: `${SHELL_DRIVERS[shell].completionSystem}\n${rc(box)}` });
    expect(terminal.screen()).toBe(PROMPT);

    // Node answers the first TAB, and the daemon the others.
    expect(await terminal.complete('pnpm run rele')).toBe('pnpm run release ');
    expect(terminal.screen()).toBe(`${PROMPT} pnpm run release`);
    const { requests } = await daemonStatus(box);
    expect(await terminal.complete('pnpm canned json src/n')).toBe('pnpm canned json src/notes.json ');
    expect(terminal.screen()).toBe(`${PROMPT} pnpm canned json src/notes.json`);
    expect((await daemonStatus(box)).requests).toBe(requests + 1);
    expect(await terminal.complete('mine dep')).toBe('mine deploy ');
    expect(terminal.screen()).toBe(`${PROMPT} mine deploy`);
    expect(tripped(box)).toBe('');
  });
});
