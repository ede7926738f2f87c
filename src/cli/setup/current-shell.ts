import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import type { Environment } from '../../base/context.js';
import { isWindows } from '../../base/windows.js';
import { readBytes } from '../../project/bytes.js';

/** These only pass a command on, as when `install.sh` calls `tab install`. */
const GO_BETWEENS = new Set(['sh', 'dash', 'bash', 'env', 'sudo']);
const MAX_ANCESTORS = 5;

/** The name of the program that this command was typed in. `SHELL` names only the login shell. */
export function currentShell(env: Environment): string | undefined {
  if (isWindows()) return env.NU_VERSION ? 'nu' : undefined;
  let pid = process.ppid;
  for (let step = 0; step < MAX_ANCESTORS; step++) {
    const {
      parent,
      words: [program = '', ...args],
    } = describeProcess(pid);
    // A login shell's name starts with a dash.
    const name = /^-?([a-z]*)/.exec(basename(program))?.[1] ?? '';
    const isInteractive = args.includes('-i') || args.every((arg) => /^(?:--[\w-]+|-[abd-z]+)$/.test(arg));
    if (!GO_BETWEENS.has(name) || (name === 'bash' && isInteractive)) return name;
    pid = parent;
  }
  return undefined;
}

function describeProcess(pid: number): { parent: number; words: string[] } {
  if (process.platform === 'linux') {
    const read = (name: string): string => readBytes(`/proc/${pid}/${name}`, 0, 4096).toString();
    return {
      parent: Number(/^PPid:\s*(\d+)/m.exec(read('status'))?.[1]),
      words: read('cmdline').split('\0').filter(Boolean),
    };
  }
  const [parent, ...words] = (
    spawnSync('ps', ['-o', 'ppid=,args=', '-p', String(pid)], { encoding: 'utf8' }).stdout ?? ''
  )
    .trim()
    .split(/\s+/);
  return { parent: Number(parent), words };
}
