import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** The live processes that were started with this sandbox's runtime directory and whose command line matches. */
export function processesOf(box, pattern) {
  const rows = execFileSync('ps', ['-e', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
  const pids = rows.filter((row) => pattern.test(row)).map((row) => Number.parseInt(row, 10));
  return pids.filter((pid) => environmentOf(pid).includes(box.root));
}

export function daemonsOf(box) {
  return processesOf(box, / daemon run$/);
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
