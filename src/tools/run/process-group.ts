import { spawn, spawnSync } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import type { Readable } from 'node:stream';
import type { Environment } from '../../base/context.js';
import { LIMITS } from '../../base/limits.js';
import { waitAtMost } from '../../base/waiting.js';

export interface Launch {
  file: string;
  args: string[];
  cwd: string;
  env: Environment;
  timeoutMs: number;
  lowPriority: boolean;
  signal: AbortSignal;
  /** A directory to remove if this process dies before the tool ends. */
  removeIfOrphaned?: string;
}

export interface Output {
  stdout: string;
  stderr: string;
  /** Missing when the tool did not end by itself. */
  exitCode?: number;
  /** How it ended, to follow the command in a sentence. */
  ending: string;
}

/** How long to read on after the tool has ended, when a process outside its group still holds the pipes. */
const DRAIN_MS = 200;

/** `read` returns when our end of the pipe closes, which happens even if we are killed. */
const WATCHDOG = 'read _; kill -s KILL -- "-$1"; [ -z "$2" ] || rm -rf -- "$2"';

/** Runs a program in a process group of its own, with no terminal and no input, and then ends the whole group. */
export async function runInGroup(launch: Launch): Promise<Output> {
  const { file, args, cwd, env, timeoutMs, signal } = launch;
  const { execa } = await import('execa');
  signal.throwIfAborted();
  const child = execa(file, args, {
    cwd,
    env,
    extendEnv: false,
    stdin: 'ignore',
    buffer: false,
    reject: false,
    detached: process.platform !== 'win32',
  });
  const { pid } = child;
  if (pid === undefined) throw new Error((await child).originalMessage);
  if (launch.lowPriority) lowerPriority(pid);
  const dismissWatchdog = startWatchdog(pid, launch.removeIfOrphaned);

  let cutShort: string | undefined;
  const cut = (reason: string): void => {
    cutShort ??= reason;
    endGroup(pid);
  };
  const stop = (): void => cut('was stopped');
  const flood = (): void => cut(`passed the tool output limit of ${LIMITS.toolOutputBytes} bytes`);
  const [stdout, stderr] = [collect(child.stdout, flood), collect(child.stderr, flood)];
  const timer = setTimeout(cut, timeoutMs, `passed the time limit of ${timeoutMs} ms`);
  signal.addEventListener('abort', stop);

  await new Promise((resolve) => child.once('exit', resolve));
  clearTimeout(timer);
  signal.removeEventListener('abort', stop);
  endGroup(pid);
  dismissWatchdog();
  await waitAtMost(DRAIN_MS, child);
  child.stdout.destroy();
  child.stderr.destroy();

  if (cutShort) return { stdout: '', stderr: '', ending: cutShort };
  if (child.exitCode === null) return { stdout: '', stderr: '', ending: `was killed by ${child.signalCode}` };
  return { stdout: stdout(), stderr: stderr(), exitCode: child.exitCode, ending: `exited with ${child.exitCode}` };
}

function collect(stream: Readable, onFlood: () => void): () => string {
  const chunks: Buffer[] = [];
  let bytes = 0;
  stream.on('data', (chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes <= LIMITS.toolOutputBytes) chunks.push(chunk);
    else onFlood();
  });
  return () => Buffer.concat(chunks).toString();
}

function endGroup(pid: number): void {
  try {
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // Nothing of it is left.
  }
}

function lowerPriority(pid: number): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has ended already, or runs lower than that.
  }
}

function startWatchdog(pid: number, removeIfOrphaned = ''): () => void {
  if (process.platform === 'win32') return () => {};
  const watchdog = spawn('/bin/sh', ['-c', WATCHDOG, 'tab-watchdog', String(pid), removeIfOrphaned], {
    cwd: '/',
    env: { PATH: `/usr/bin:/bin:${process.env.PATH}` },
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  // Without a watchdog the run is still bounded for as long as this process lives.
  watchdog.on('error', () => {});
  return () => void watchdog.kill('SIGKILL');
}
