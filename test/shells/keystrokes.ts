import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { quotePosix } from '../../src/shells/quote.js';
import { findPowerShell, USES_CONDA_SHELLS } from '../support/conda.js';
import { Sandbox } from '../support/sandbox.js';

/** There is one release of it, so the second run of the suite leaves it out. */
export const HAS_POWERSHELL = findPowerShell() !== undefined && !USES_CONDA_SHELLS;

/** Every shell that the keystroke suite runs on. A missing one fails its tests, and in CI so does PowerShell. */
export const KEYSTROKE_SHELLS = ['zsh', 'bash', 'fish', 'nushell', ...(HAS_POWERSHELL ? ['powershell'] : [])];

/** The shells that share sh's quotes, aliases and rc files closely enough to share those tests too. */
export const CLASSIC_SHELLS = ['zsh', 'bash', 'fish'];

/** A sandbox for a whole `describe`, where starting a shell for each test would add nothing. */
export function sharedSandbox() {
  const box = new Sandbox();
  afterAll(() => box.dispose());
  return box;
}

/** Ten lines, no library and no declaration. */
export const HAND_WRITTEN_CLI = `
const [command, dashes, ...words] = process.argv.slice(2);
if (command === 'complete' && dashes === '--') {
  const word = words.at(-1) ?? '';
  for (const name of ['start', 'build']) if (name.startsWith(word)) console.log(name + '\\tThe ' + name + ' command');
  console.log(':4');
}`;

/** Installs `canned`, for which `pnpm canned <key> <TAB>` gives the reply under that key. */
export function addCannedTool(box, replies) {
  const arms = Object.entries(replies).map(([key, reply]) => `${quotePosix(key)}) printf %s ${quotePosix(reply)} ;;`);
  box.addTool('canned', '', { tab: { protocol: 'complete' } });
  // sh starts in a fraction of Node's time.
  box.write({ 'node_modules/canned/cli.js': `#!/bin/sh\ncase $3 in\n${arms.join('\n')}\n*) echo :4 ;;\nesac\n` });
}

/** Puts a recorder in pnpm's place. Returns a function that runs the typed line and gives the arguments that arrived. */
export function recordArguments(box) {
  const record = join(box.root, 'arguments');
  rmSync(join(box.bin, 'pnpm'));
  box.write({ [join(box.bin, 'pnpm')]: `#!/bin/sh\nprintf '%s\\0' "$@" >${record}\n` });
  return async (terminal, keys) => {
    rmSync(record, { force: true });
    const screen = await terminal.enter(keys);
    if (!existsSync(record)) throw new Error(`The line did not run:\n${screen}`);
    return readFileSync(record, 'utf8').split('\0').slice(0, -1);
  };
}
