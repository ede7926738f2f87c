import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findPowerShell } from '../support/conda.js';
import { sandbox } from '../support/fixtures.js';
import { daemonsOf } from '../support/processes.js';
import { LOAD_BASH_COMPLETION } from '../support/system.js';
import { SHELL_DRIVERS, Terminal } from '../support/terminal.js';

const SHIP = {
  'ship/package.json': { name: 'ship-cli', version: '1.0.0', bin: { ship: 'cli.js' } },
  'ship/cli.js': `#!/usr/bin/env node
    if (process.argv.includes('--help')) console.log('Options:\\n  --region <name>  Where\\n  --help  Help');`,
  'notes.txt': '',
};
const OWN_COMPLETER = {
  zsh: '_own() { compadd -- --regular }; compdef _own ship',
  bash: "complete -W '--regular' ship",
  fish: 'complete -c ship -l regular',
  nushell: "$env.config.completions.external.completer = {|spans| ['--regular'] }",
  powershell: "Register-ArgumentCompleter -Native -CommandName ship -ScriptBlock { '--regular' }",
};
const SHELLS = Object.keys(OWN_COMPLETER).filter((shell) => shell !== 'powershell' || findPowerShell());

function machine() {
  const box = sandbox().write(SHIP);
  const prefix = join(box.root, 'global');
  box.env.PATH += `:${prefix}/bin`;
  const install = () =>
    expect(box.run('npm', ['install', '-g', '--install-links', '--offline', '--prefix', prefix, './ship']).status).toBe(
      0,
    );
  return Object.assign(box, { install });
}

const rcOf = (box, shell, before = '') =>
  [SHELL_DRIVERS[shell].completionSystem, before, box.setUpText(shell)].join('\n');

describe.each(SHELLS)('in %s', (shell) => {
  test('a global tool completes in a shell that was open before it was installed, until that is turned off', async () => {
    const box = machine();
    const terminal = await Terminal.open(box, shell);
    box.install();
    expect(await terminal.complete('ship --reg')).toBe('ship --region ');
    box.tab(['config', 'set', 'bareTools', 'off']);
    expect((await terminal.complete('ship --reg')).trim()).toBe('ship --reg');
  });

  test("a tool's own completer stays in charge", async () => {
    const box = machine();
    box.install();
    const terminal = await Terminal.open(box, shell, { rc: rcOf(box, shell, OWN_COMPLETER[shell]) });
    expect((await terminal.complete('ship --reg')).trim()).toBe('ship --regular');
  });

  test('a TAB on any other command does not reach tab', async () => {
    const box = machine();
    box.write({ [join(box.bin, 'plain')]: '#!/bin/sh\n' });
    const terminal = await Terminal.open(box, shell);
    expect(await terminal.complete('plain note')).toContain('notes.txt');
    expect([daemonsOf(box), existsSync(join(box.runtime, 'tab'))]).toEqual([[], false]);
  });
});

test('bash-completion keeps a tool for which it has a file, and leaves the others to tab', async () => {
  const box = machine();
  box.install();
  const open = () => Terminal.open(box, 'bash', { rc: rcOf(box, 'bash', LOAD_BASH_COMPLETION) });
  expect(await (await open()).complete('ship --reg')).toBe('ship --region ');
  box.write({ [join(box.home, '.local/share/bash-completion/completions/ship')]: OWN_COMPLETER.bash });
  expect(await (await open()).complete('ship --reg')).toBe('ship --regular ');
});

test.each(['zsh', 'bash', 'fish'])("%s completes a tool behind one of pnpm's global shims", async (shell) => {
  const box = machine();
  Object.assign(box.env, { PNPM_HOME: join(box.root, 'pnpm'), PATH: `${box.env.PATH}:${box.root}/pnpm/bin` });
  const { status, stderr } = box.run('pnpm', ['add', '-g', '--offline', `file:${box.project}/ship`]);
  expect(status, stderr).toBe(0);
  expect(await (await Terminal.open(box, shell)).complete('ship --reg')).toBe('ship --region ');
});
