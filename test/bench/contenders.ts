import { existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { findPowerShell } from '../support/conda.js';
import { corpus } from '../support/corpus.js';
import { Sandbox } from '../support/sandbox.js';
import { LOAD_BASH_COMPLETION } from '../support/system.js';
import { SHELL_DRIVERS, Terminal } from '../support/terminal.js';

export const SHELLS = ['zsh', 'bash', 'fish'];
/** For the cases that have a peer and a floor in PowerShell too. */
export const SHELLS_AND_POWERSHELL = [...SHELLS, ...(findPowerShell() ? ['powershell'] : [])];

/** Each request carries the environment, so it is given a desktop's size. */
const TYPICAL_ENVIRONMENT = Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`SETTING_${n}`, 'x'.repeat(40)]));

const boxes = [];
const headlineBin = (name) => join(corpus('headline'), 'node_modules/.bin', name);

export function emptyBox(options) {
  const box = new Sandbox(options);
  // A desktop's runtime directory is in memory, and fish's TABs write files there.
  if (existsSync('/dev/shm')) box.env.XDG_RUNTIME_DIR = box.runtime = mkdtempSync('/dev/shm/tabt-');
  boxes.push(box);
  return box;
}

export function disposeAll() {
  for (const box of boxes.splice(0)) {
    box.dispose();
    rmSync(box.runtime, { recursive: true, force: true });
  }
}

/** The same project for each contender. Its environment has no NODE_EXTRA_CA_CERTS, which slows every Node start. */
export function projectBox(options) {
  const scripts = { dev: 'vite', build: 'vite build', test: 'vitest', lint: 'eslint .', release: 'changeset publish' };
  const box = emptyBox(options).write({ 'package.json': { name: 'app', scripts } });
  for (const name of ['vite', 'vitest', 'wrangler']) box.linkTool(name, headlineBin(name));
  return box;
}

export function openWith(box, shell, setup) {
  const peersNeed = shell === 'bash' ? LOAD_BASH_COMPLETION : '';
  box.write({ [join(box.home, 'setup')]: setup });
  const rc = `${SHELL_DRIVERS[shell].completionSystem}${peersNeed}\n${shell === 'powershell' ? setup : 'source ~/setup'}`;
  return Terminal.open(box, shell, { rc, env: TYPICAL_ENVIRONMENT });
}

export function openOurs(box, shell) {
  return openWith(box, shell, box.setUpText(shell));
}

/** The least that a shell can do: offer these words. */
export function fixedList(shell, words) {
  const list = words.join(' ');
  return {
    zsh: `fixed=(${list}); _fixed() { compadd -a fixed }; compdef _fixed pnpm`,
    bash: `complete -W '${list}' pnpm`,
    powershell: `Register-ArgumentCompleter -Native -CommandName pnpm -ScriptBlock { -split '${list}' -like "$($args[0])*" }`,
    fish: `set fixed ${list}; complete -f -c pnpm -a '$fixed'`,
  }[shell];
}

/** Each peer's own set-up text, as it prints it. */
export const PEERS = {
  '@bomb.sh/tab': (box, shell) => {
    rmSync(join(box.bin, 'tab'));
    symlinkSync(headlineBin('tab'), join(box.bin, 'tab'));
    return box.run('tab', ['pnpm', shell]).stdout;
  },
  pnpm: (box, shell) => box.run('pnpm', ['completion', shell]).stdout,
  // fish ships npm's completion itself.
  npm: (box, shell) => (shell === 'fish' ? '' : box.run('npm', ['completion']).stdout),
  bun: (box, shell) => box.run('bun', ['completions'], { env: { SHELL: shell } }).stdout,
};

export async function openPeer(name, shell, typed) {
  const box = projectBox({ releases: name === 'npm' ? ['npm12'] : [] });
  const terminal = await openWith(box, shell, PEERS[name](box, shell));
  // A first run in a new HOME is slow, and @bomb.sh/tab gives up on a tool after a second.
  await terminal.complete(typed);
  return terminal;
}
