import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { condaShells, USES_CONDA_SHELLS } from './conda.js';
import { INSTALLS } from './installing.js';

const DUMPS = { system: join(INSTALLS, 'zcompdump'), conda: join(INSTALLS, 'zcompdump-conda') };

/** Without a dump, compinit reads a thousand files, which takes longer than most tests. A stale one it makes anew. */
export const COMPINIT = 'autoload -Uz compinit && compinit -u -d ~/../zcompdump';

export function makeZshDumps() {
  const dump = (zsh, file) => spawnSync(zsh, ['-f', '-c', 'autoload -Uz compinit && compinit -u -d "$0"', file]);
  dump('zsh', DUMPS.system);
  if (condaShells().zsh) dump(condaShells().zsh, DUMPS.conda);
}

/** `root` is the directory above a sandbox's HOME. */
export function copyZshDump(root) {
  const dump = USES_CONDA_SHELLS ? DUMPS.conda : DUMPS.system;
  if (existsSync(dump)) copyFileSync(dump, join(root, 'zcompdump'));
}
