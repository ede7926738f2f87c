import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../base/errors.js';
import { isWindows } from '../base/windows.js';
import type { Runtime } from './runtime.js';

const ENDING_MS = 2000;

export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** A pid from a file may since have gone to another program, or be a zombie's. */
function isDaemon(pid: number): boolean {
  return / daemon run\s*$/.test(commandLineOf(pid));
}

/** Asks first, so that the daemon can end its tools, and insists if it is frozen. False if it is still there. */
export async function endDaemon(pid: number, runtime: Runtime): Promise<boolean> {
  if (isWindows()) return endOnWindows(pid, runtime);
  for (const signals of [['SIGTERM', 'SIGCONT'], ['SIGKILL']] as const) {
    if (!isDaemon(pid)) return true;
    for (const signal of signals) signalIfAlive(pid, signal);
    await waitUntil(() => !isDaemon(pid), ENDING_MS);
  }
  return !isDaemon(pid);
}

/** There every signal kills at once, so the way to ask is to remove the pid file, which the daemon watches. */
async function endOnWindows(pid: number, runtime: Runtime): Promise<boolean> {
  const { isPipeHeld } = await import('./client.js');
  if (!(await isPipeHeld(runtime))) return true;
  for (const attempt of [() => rmSync(runtime.pidFile, { force: true }), () => signalIfAlive(pid, 'SIGKILL')]) {
    attempt();
    await waitUntil(() => !isAlive(pid), ENDING_MS);
    if (!isAlive(pid)) return true;
  }
  writeFileSync(runtime.pidFile, `${pid}\n`);
  return false;
}

export async function waitUntil(condition: () => boolean, timeoutMs: number): Promise<void> {
  const deadline = performance.now() + timeoutMs;
  while (!condition() && performance.now() < deadline) await sleep(15);
}

function signalIfAlive(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It ended by itself.
  }
}

function commandLineOf(pid: number): string {
  try {
    if (process.platform === 'linux') return readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ');
    return execFileSync('ps', ['-ww', '-o', 'command=', '-p', String(pid)], { encoding: 'utf8', stdio: 'pipe' });
  } catch {
    return '';
  }
}
