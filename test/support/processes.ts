import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import * as lifecycle from '../../src/daemon/lifecycle.js';

/** The live processes that were started with this sandbox's runtime directory and whose command line matches. */
export function processesOf(box, pattern) {
  return commandLines()
    .filter(([pid, line]) => pattern.test(line) && environmentOf(pid).includes(box.root))
    .map(([pid]) => pid);
}

/** Every test's clean-up asks, so on Linux this starts no process. */
function commandLines() {
  if (process.platform === 'linux') {
    const pids = readdirSync('/proc').map(Number).filter(Boolean);
    return pids.map((pid) => [pid, procFile(pid, 'cmdline').replaceAll('\0', ' ').trimEnd()]);
  }
  const rows = execFileSync('ps', ['-e', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
  return rows.map((row) => [Number.parseInt(row, 10), row]);
}

export function daemonsOf(box) {
  return processesOf(box, / daemon run$/);
}

/** Ends the sandbox's daemons, and each TAB that may yet start one. Their watchdogs end the tools that they ran. */
export function killDaemons(box) {
  const running = () => processesOf(box, / daemon run$| __line /);
  for (let pids = running(); pids.length > 0; pids = running()) {
    for (const pid of pids) {
      try {
        process.kill(pid, 'SIGKILL');
      } catch {
        // It has ended by itself.
      }
    }
  }
}

/** A daemon that was between fork and exec at its sandbox's clean-up is missed there, and makes a directory anew. */
export function killOrphanedDaemons(tab) {
  for (const [pid] of commandLines().filter(([, line]) => line.endsWith(`${tab} daemon run`))) {
    const root = /\bHOME=(\S+?\/tabt-\w+)\/home/.exec(environmentOf(pid))?.[1];
    if (!root || existsSync(`${root}/project`)) continue;
    killDaemons({ root });
    rmSync(root, { recursive: true, force: true });
  }
}

/** As `tab daemon status --json`, without a start of Node. A TAB that has just replied gets to start its daemon. */
export async function daemonStatus(box) {
  for (;;) {
    const mayStart = processesOf(box, / __line /).length > 0;
    const status = await lifecycle.daemonStatus(box.env);
    if (status) return { running: true, ...status };
    if (!mayStart) return { running: false, pid: null };
    await sleep(25);
  }
}

/** Its variables, as one text. Empty once it has ended. */
export function environmentOf(pid) {
  if (process.platform !== 'linux')
    return spawnSync('ps', ['eww', '-o', 'args=', '-p', pid], { encoding: 'utf8' }).stdout;
  return procFile(pid, 'environ');
}

function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** For `expect.poll`: long enough for a busy machine. */
export const EVENTUALLY = { timeout: 30_000, interval: 50 };
