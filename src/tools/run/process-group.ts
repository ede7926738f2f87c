import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import type { Environment } from '../../base/context.js';
import { LIMITS } from '../../base/limits.js';
import { isWindows } from '../../base/windows.js';
import { OutputFile } from './output-file.js';
import { temporaryDirectories } from './scratch.js';
import { endTree } from './windows.js';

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
  /** It is a few lines of our own, which need no watchdog. */
  endsAtOnce?: boolean;
}

export interface Output {
  stdout: string;
  stderr: string;
  /** Missing when the tool did not end by itself. */
  exitCode?: number;
  /** How it ended, to follow the command in a sentence. */
  ending: string;
  /** The disk that took its output is full, so the end of it may be missing. */
  ranOutOfSpace?: boolean;
}

/** How often the size of a tool's output is checked. A flood writes some tens of megabytes in that time. */
const SIZE_CHECK_MS = 20;

/** Ends the tool's group and removes its room if we die. `read` returns when our end of the pipe closes, even on SIGKILL. */
const WATCHDOG = 'read _; kill -s KILL -- "-$1"; [ -z "$2" ] || { chmod -R u+rwx -- "$2"; rm -rf -- "$2"; }';

/** Runs a program in a process group of its own, with no terminal and no input, and then ends the whole group. */
export async function runInGroup(launch: Launch): Promise<Output> {
  const files: OutputFile[] = [];
  const open = (): OutputFile => {
    const file = new OutputFile(temporaryDirectories(launch.env));
    files.push(file);
    return file;
  };
  try {
    return await runInto(open(), open(), launch);
  } finally {
    for (const file of files) file.close();
  }
}

async function runInto(stdout: OutputFile, stderr: OutputFile, launch: Launch): Promise<Output> {
  const { file, args, cwd, env, timeoutMs, signal } = launch;
  const start = isWindows() ? await loadWindowsSpawn() : spawn;
  signal.throwIfAborted();
  const stdio: SpawnOptions['stdio'] = ['ignore', stdout.descriptor, stderr.descriptor];
  const child = start(file, args, { cwd, env, stdio, detached: !isWindows() });
  const exited = once(child, 'exit');
  const { pid } = child;
  if (pid === undefined) return exited.then(() => Promise.reject(new Error(`${file} did not start`)));
  if (launch.lowPriority) lowerPriority(pid);
  const dismissWatchdog = launch.endsAtOnce ? undefined : startWatchdog(pid, launch.removeIfOrphaned);

  let timedOut = false;
  const stop = (): void => endGroup(pid);
  const limit = LIMITS.toolOutputBytes;
  const isFlooding = (): boolean => Math.max(stdout.size, stderr.size) > limit;
  const sizeTimer = setInterval(() => isFlooding() && stop(), SIZE_CHECK_MS);
  const timer = setTimeout(() => ((timedOut = true), stop()), timeoutMs);
  signal.addEventListener('abort', stop);
  const [exitCode, killedBy] = (await exited.finally(() => {
    signal.removeEventListener('abort', stop);
    clearInterval(sizeTimer);
    clearTimeout(timer);
  })) as [number | null, string | null];
  // Windows has no groups, and may by now have given the pid to another program.
  if (!isWindows()) endGroup(pid);
  dismissWatchdog?.();

  const cutShort = (ending: string): Output => ({ stdout: '', stderr: '', ending });
  if (signal.aborted) return cutShort('was stopped');
  if (timedOut) return cutShort(`passed the time limit of ${timeoutMs} ms`);
  if (isFlooding()) return cutShort(`passed the tool output limit of ${limit} bytes`);
  if (exitCode === null) return cutShort(`was killed by ${killedBy}`);
  const texts = { stdout: stdout.text(limit), stderr: stderr.text(limit) };
  return { ...texts, exitCode, ending: `exited with ${exitCode}`, ranOutOfSpace: !stdout.canGrow() };
}

/** execa knows how to start a `.cmd` file. Elsewhere it would only add 20 ms to a cold TAB. */
async function loadWindowsSpawn(): Promise<(file: string, args: string[], options: SpawnOptions) => ChildProcess> {
  const { execa } = await import('execa');
  return (file, args, options) => execa(file, args, { ...(options as object), extendEnv: false, reject: false });
}

function endGroup(pid: number): void {
  try {
    if (isWindows()) endTree(pid);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // Nothing of it is left.
  }
}

function lowerPriority(pid: number): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
    // Linux may share the processor out by session first, and the tool has a session of its own.
    if (process.platform === 'linux')
      writeFileSync(`/proc/${pid}/autogroup`, String(constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // It has ended already, runs lower than that, or the kernel has no such groups.
  }
}

function startWatchdog(pid: number, removeIfOrphaned = ''): () => void {
  if (isWindows()) return () => {};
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
