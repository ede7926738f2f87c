import { bash } from './bash.js';
import { fish } from './fish.js';
import { nushell } from './nushell.js';
import { powershell } from './powershell.js';
import type { Shell } from './shell.js';
import { zsh } from './zsh.js';

export const SHELLS: Shell[] = [zsh, bash, fish, nushell, powershell];

export function findShell(name: string | undefined): Shell | undefined {
  return SHELLS.find((shell) => shell.name === name || shell.aliases?.some((alias) => alias === name));
}
