import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The live processes that were started with this sandbox's runtime directory and whose command line matches. */
export function processesOf(box, pattern) {
  const rows = execFileSync('ps', ['-e', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
  const pids = rows.filter((row) => pattern.test(row)).map((row) => Number.parseInt(row, 10));
  return pids.filter((pid) => environmentOf(pid).includes(box.root));
}

export function daemonsOf(box) {
  return processesOf(box, / daemon run$/);
}

/** Ends the sandbox's daemons, and any that is still starting. Their watchdogs end the tools that they were running. */
export function killDaemons(box) {
  const directory = join(box.runtime, 'tab');
  // A TAB that holds the start lock may hand it to a new daemon just before it is killed.
  for (let round = 0; round < 2 && existsSync(directory); round++) {
    for (const name of readdirSync(directory).filter((one) => /\.(?:pid|lock|next)$/.test(one))) {
      try {
        const pid = Number(readFileSync(join(directory, name), 'utf8'));
        if (environmentOf(pid).includes(box.root)) process.kill(pid, 'SIGKILL');
      } catch {
        // It has ended by itself.
      }
    }
  }
}

export function daemonStatus(box) {
  return JSON.parse(box.tab(['daemon', 'status', '--json']).stdout);
}

/** Its variables, as one text. Empty once it has ended. */
export function environmentOf(pid) {
  if (process.platform !== 'linux')
    return spawnSync('ps', ['eww', '-o', 'args=', '-p', pid], { encoding: 'utf8' }).stdout;
  try {
    return readFileSync(`/proc/${pid}/environ`, 'utf8');
  } catch {
    return '';
  }
}

/** For `expect.poll`: long enough for a busy machine. */
export const EVENTUALLY = { timeout: 30_000, interval: 50 };
