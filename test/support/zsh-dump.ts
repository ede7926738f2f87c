import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { INSTALLS } from './installing.js';

const SHARED = join(INSTALLS, 'zcompdump');

/** Without a dump, compinit reads a thousand files, which takes longer than most tests. A stale one it makes anew. */
export const COMPINIT = 'autoload -Uz compinit && compinit -u -d ~/../zcompdump';

export function makeZshDump() {
  spawnSync('zsh', ['-f', '-c', 'autoload -Uz compinit && compinit -u -d "$0"', SHARED]);
}

/** `root` is the directory above a sandbox's HOME. */
export function copyZshDump(root) {
  if (existsSync(SHARED)) copyFileSync(SHARED, join(root, 'zcompdump'));
}
