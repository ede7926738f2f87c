import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { statOf } from '../base/stamp.js';
import { isWindows } from '../base/windows.js';
import { isAlive } from './processes.js';
import { readPid, type Runtime } from './runtime.js';

/** No start takes this long, even on a machine that fifty shells are hammering. */
export const START_TIMEOUT_MS = 20_000;

/** Only the holder may replace the socket, which is what makes a race of many shells start one daemon. */
export function takeStartLock(runtime: Runtime): boolean {
  const { startLock } = runtime;
  if (readPid(startLock) === process.pid) return true;
  if (isAbandoned(startLock)) {
    // Removal has a lock of its own, or one process could remove the lock that another has just taken.
    const removal = `${startLock}.removal`;
    if (isAbandoned(removal)) rmSync(removal, { force: true });
    if (!createWithPid(removal)) return false;
    if (isAbandoned(startLock)) rmSync(startLock, { force: true });
    rmSync(removal, { force: true });
  }
  return createWithPid(startLock);
}

export function passStartLock({ startLock }: Runtime, pid: number): void {
  // Windows renames nothing over a file that a waiting process has open. A lock that is empty for a moment still holds.
  if (isWindows()) return writeFileSync(startLock, String(pid));
  writeFileSync(`${startLock}.next`, String(pid), { mode: 0o600 });
  renameSync(`${startLock}.next`, startLock);
}

export function releaseStartLock({ startLock }: Runtime): void {
  if (readPid(startLock) === process.pid) rmSync(startLock, { force: true });
}

export function isStarting({ startLock }: Runtime): boolean {
  return statOf(startLock) !== undefined && !isAbandoned(startLock);
}

function isAbandoned(lock: string): boolean {
  const stats = statOf(lock);
  const holder = readPid(lock);
  if (!stats) return false;
  return Date.now() - stats.mtimeMs > START_TIMEOUT_MS || (holder !== undefined && !isAlive(holder));
}

function createWithPid(path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx', mode: 0o600 });
    return true;
  } catch {
    return false;
  }
}
