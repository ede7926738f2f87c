import { describe, expect, test } from 'vitest';
import { watchFiles } from '../ecosystem/changes.js';
import { sandbox } from '../support/fixtures.js';
import { installedBy, INSTALLERS } from '../support/installers.js';
import { SHELL_DRIVERS, Terminal } from '../support/terminal.js';

/** A sandbox whose TABs wait for a tool however busy the machine is. */
function patientSandbox(releases, config = {}) {
  const box = sandbox({ releases });
  return box.write({
    [`${box.home}/.config/tab/config.json`]: { version: 1, waitMs: 50_000, toolMs: 50_000, ...config },
  });
}

describe.each(Object.entries(INSTALLERS))('in a project that %s installed', (installer, { release, launcher }) => {
  test('a script, a subcommand and flags complete, a denial holds, and nothing changes', () => {
    const cwd = installedBy(installer, 'small');
    const box = patientSandbox([release], { daemon: false });
    const changedFiles = watchFiles([cwd], []);
    const run = launcher === 'npm' ? 'npx' : launcher;
    const offered = (line) => box.values(line.split(' '), { cwd });

    expect(offered(`${launcher} run dev`)).toEqual(['develop']);
    expect(offered(`${run} vite bu`)).toEqual(['build']);
    expect(offered(`${run} esbuild --bund`)).toEqual(['--bundle']);
    expect(offered(`${run} tsc --noEmitO`)).toEqual(['--noEmitOnError']);
    box.tab(['deny', 'typescript'], { cwd });
    expect(offered(`${run} tsc --noEmitO`)).toEqual([]);
    expect(changedFiles()).toEqual([]);
  });
});

describe.each([
  ['this Node', []],
  ['Node 24', ['node24']],
])("on pnpm 12's install and %s", (_node, releases) => {
  test.each(['zsh', 'bash', 'fish'])('%s completes pnpm vite bu', async (shell) => {
    const box = patientSandbox(releases, { readAhead: false });
    const rc = `${SHELL_DRIVERS[shell].completionSystem}\n${box.tab(['pnpm', shell]).stdout}`;
    const terminal = await Terminal.open(box, shell, { rc, cwd: installedBy('pnpm12', 'small') });
    expect(await terminal.complete('pnpm vite bu')).toBe('pnpm vite build ');
  });
});
