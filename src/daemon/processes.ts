import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../base/errors.js';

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

/** Asks first, so that the daemon can end its tools, and insists if it is frozen. */
export async function endDaemon(pid: number): Promise<void> {
  for (const signals of [['SIGTERM', 'SIGCONT'], ['SIGKILL']] as const) {
    if (!isDaemon(pid)) return;
    for (const signal of signals) signalIfAlive(pid, signal);
    await waitUntil(() => !isDaemon(pid), 2000);
  }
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
  const output = (file: string, ...args: string[]): string =>
    execFileSync(file, args, { encoding: 'utf8', stdio: 'pipe', windowsHide: true });
  try {
    if (process.platform === 'linux') return readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ');
    if (process.platform !== 'win32') return output('ps', '-ww', '-o', 'command=', '-p', String(pid));
    return output('powershell', '-NoProfile', `(Get-CimInstance Win32_Process -Filter ProcessId=${pid}).CommandLine`);
  } catch {
    return '';
  }
}
