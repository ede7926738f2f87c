// Each stand-in has the one habit of a real plugin that matters to us.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { installCopy } from '../support/installation.js';
import { daemonStatus } from '../support/processes.js';
import { ROOT } from '../support/sandbox.js';
import { KEYS, PROMPT, SHELL_DRIVERS, Terminal } from '../support/terminal.js';
import { CLASSIC_SHELLS } from './keystrokes.js';

const COMPINIT = SHELL_DRIVERS.zsh.completionSystem;

/** `gated` counts its runs, and answers once the test opens its gate. */
function project(config = {}) {
  const box = sandbox().write({ 'package.json': { scripts: { release: 'ship it' } }, 'README.md': '' });
  const [runs, gate] = [join(box.root, 'runs'), join(box.root, 'gate')];
  const source = `const fs = require('fs');
    fs.appendFileSync('${runs}', 'x');
    const poll = setInterval(() => fs.existsSync('${gate}') && (clearInterval(poll), console.log('READY\\n:4')), 20);`;
  box.addTool('gated', source, { tab: { protocol: 'complete' } });
  box.write({ [join(box.home, '.config/tab/config.json')]: { version: 1, waitMs: 30_000, toolMs: 30_000, ...config } });
  return Object.assign(box, {
    runs: () => (existsSync(runs) ? readFileSync(runs, 'utf8').length : 0),
    openGate: () => writeFileSync(gate, ''),
    open: (shell, before, after = '') =>
      Terminal.open(box, shell, { rc: `${before}\n${box.setUpText(shell)}\n${after}` }),
  });
}

test('a compdef that is kept for a compinit at the first prompt, as in zsh-autocomplete, gets ours in its place', async () => {
  const box = project();
  box.write({ [join(box.home, 'functions/_node')]: '#compdef node\ncompadd theirs' });
  const standIn = `fpath=(~/functions $fpath); compdef() { kept+=("\${(j: :)\${(@q)@}}") }
    late() { ${COMPINIT}; for call in $kept; eval "compdef $call"; precmd_functions=(\${precmd_functions:#late}) }
    precmd_functions=(late)`;
  const terminal = await box.open(
    'zsh',
    standIn,
    '_mine() { compadd mine }; compdef _mine yarn; compdef p=pnpm; echo ended',
  );
  expect(terminal.screen()).toBe(`ended\n${PROMPT}`);
  expect(await terminal.complete('p run rele')).toBe('p run release ');
  expect(await terminal.complete('yarn ')).toBe('yarn mine ');
  expect(await terminal.complete('node thei')).toBe('node theirs ');
});

test('a compadd that takes headings as plain text, as in fzf-tab, gets no prompt escapes', async () => {
  const standIn = `IN_FZF_TAB=1; compadd() { print -r -- "\${argv[(r)-X,(R)-X]:+$argv[$argv[(i)-X]+1]}" >>headings; builtin compadd "$@" }`;
  const box = project();
  await (await box.open('zsh', COMPINIT, standIn)).complete('pnpm re');
  expect(readFileSync(join(box.project, 'headings'), 'utf8')).toMatch(/^scripts\ncommands\n/);
});

/** A plugin's function of this name, on Ctrl-G. */
const askingAs = (name) => `${name}() { _main_complete }; zle -C per-key complete-word ${name}; bindkey '^G' per-key`;

test.each(['_zsh_autosuggest_capture_completion_widget', '.autocomplete:async:list-choices'])(
  'a request from %s starts no live tool and does not wait',
  async (name) => {
    const box = project();
    box.tab(['daemon', 'start']);
    const terminal = await box.open('zsh', COMPINIT, askingAs(name));
    // On a busy machine the shell may give up before the daemon has the request.
    do {
      await terminal.reset();
      terminal.type('pnpm gated R\x07');
      expect(await terminal.line()).toBe('pnpm gated R');
    } while ((await daemonStatus(box)).requests === 0);
    expect((await daemonStatus(box)).requests).toBe(1);
    expect(box.runs()).toBe(0);
    box.openGate();
    expect(await terminal.complete('pnpm gated R')).toBe('pnpm gated READY ');
  },
);

test('a key that a frozen daemon does not answer gets no file in place of a word', async () => {
  const box = project();
  box.tab(['daemon', 'start']);
  const terminal = await box.open('zsh', COMPINIT, askingAs('.autocomplete:async:list-choices'));
  process.kill((await daemonStatus(box)).pid, 'SIGSTOP');
  terminal.type('pnpm gated R\x07');
  expect(await terminal.line()).toBe('pnpm gated R');
});

test("a plugin's fork has FIFOs of its own, so it cannot take the shell's reply", async () => {
  const box = project();
  box.tab(['daemon', 'start']);
  const terminal = await box.open('zsh', COMPINIT);
  const ask = `_tab_load; _tab_ask 'pnpm run rele' 80; print $_tab_lines[4] $XDG_RUNTIME_DIR/tab/$sysparams[pid].in(N:e)`;
  expect(await terminal.enter(`( ${ask} )`)).toMatch(/^release in$/m);
});

test('an editor that takes whole words and asks on every key, as ble.sh does, gets a menu and is not held up', async () => {
  const box = project();
  box.tab(['daemon', 'start']);
  const standIn = `ble/complete/cand/yield() { echo "[$1|$2|$3]"; }
    ble/complete/ask() {
      local comp_type=$1 COMP_LINE=$2 COMP_POINT=\${#2} COMP_TYPE=9 COMPREPLY
      _tab_complete pnpm; echo "entries: \${COMPREPLY[*]}."
    }`;
  const terminal = await box.open('bash', standIn);
  const ask = async (type, line) => {
    await terminal.reset();
    return (await terminal.enter(`ble/complete/ask '${type}' '${line}'`)).split('\n').slice(1, -1);
  };
  expect(await ask('', 'pnpm run rel')).toEqual(['[word|release|ship it]', 'entries: .']);
  // Its loose matching comes as a second call, with the word cut off.
  expect(await ask('', 'pnpm run lease')).toEqual(['entries: .']);
  expect(await ask('m', 'pnpm run ')).toEqual(['[word|release|ship it]', 'entries: .']);
  expect(await ask('auto', 'pnpm gated R')).toEqual(['entries: .']);
  expect(box.runs()).toBe(0);
});

test.each(CLASSIC_SHELLS)('%s says which tool it waits for, with or without a daemon', async (shell) => {
  const box = project();
  const terminal = await box.open(shell, SHELL_DRIVERS[shell].completionSystem);
  for (const word of ['first', 'second']) {
    rmSync(join(box.root, 'gate'), { force: true });
    await terminal.reset();
    terminal.type(`pnpm gated ${word} R${KEYS.tab}`);
    await terminal.waitFor('asking gated…');
    box.openGate();
    expect(await terminal.line()).toBe(`pnpm gated ${word} READY `);
    await terminal.waitFor(() => terminal.screen() === `${PROMPT} pnpm gated ${word} READY`);
    await daemonStatus(box);
  }
});

test.each([
  ['zsh', COMPINIT],
  ['zsh', ''],
  ['bash', ''],
  ['fish', ''],
])('%s inserts no file for a tool that is still answering, unless the word is a path', async (shell, before) => {
  const box = project({ waitMs: 300 });
  box.tab(['daemon', 'start']);
  const terminal = await box.open(shell, before);
  expect(await terminal.complete('pnpm gated R')).toBe('pnpm gated R');
  expect(await terminal.complete('pnpm gated ./R')).toBe('pnpm gated ./README.md ');
});

test.each([
  ['zsh', `${COMPINIT}; _theirs() { compadd theirs }; compdef _theirs npm`],
  ['bash', 'complete -W theirs npm'],
  ['fish', 'complete -c npm -a theirs'],
])('once tab is gone, %s gives npm back to the completer that it had', async (shell, before) => {
  const box = project({ daemon: false });
  const copy = installCopy(box, 'copy');
  const rc = `${before}\n${copy.tab(['init', shell]).stdout}`;
  const open = await Terminal.open(box, shell, { rc });
  rmSync(copy.root, { recursive: true });
  // fish cannot put back what it has erased.
  for (const terminal of [await Terminal.open(box, shell, { rc }), ...(shell === 'fish' ? [] : [open])]) {
    expect(await terminal.complete('npm thei')).toBe('npm theirs ');
  }
});

test.each([
  ['zsh', 'tab.plugin.zsh'],
  ['fish', 'conf.d/tab.fish'],
])("%s's plugin entry file finds a tab that joins PATH later, and then starts no Node", async (shell, file) => {
  const box = project({ daemon: false });
  const load = `${SHELL_DRIVERS[shell].completionSystem}\nsource ${join(ROOT, file)}`;
  const env = { PATH: box.env.PATH.replace(`${box.bin}:`, '') };
  const first = await Terminal.open(box, shell, { rc: `${load}\nexport PATH="${box.env.PATH}"`, env });
  expect(await first.complete('pnpm run rele')).toBe('pnpm run release ');

  box.write({ [join(box.bin, 'node')]: `#!/bin/sh\necho started >${box.root}/started\n` });
  const second = await Terminal.open(box, shell, { rc: load });
  expect(second.screen()).toBe(PROMPT);
  expect(await second.complete('pnpm run rele')).toBe('pnpm run release ');
  expect(existsSync(join(box.root, 'started'))).toBe(false);
});
