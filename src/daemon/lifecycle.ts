import { spawn } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Environment } from '../base/context.js';
import { UserError } from '../base/errors.js';
import { TAB_BIN } from '../base/installation.js';
import { statOf } from '../base/stamp.js';
import type { DaemonStatus } from './client.js';
import { endDaemon, isAlive, waitUntil } from './processes.js';
import { prepareRuntime, readPid, type Runtime, runtimeOf, runtimeProblem, runtimesBeside } from './runtime.js';
import { isStarting, passStartLock, releaseStartLock, START_TIMEOUT_MS, takeStartLock } from './start-lock.js';

/** Each request brings its own environment, so the daemon keeps only what locates its files and `mkfifo`. */
const DAEMON_VARIABLES = /^(?:PATH|HOME|TMPDIR|TEMP|TMP|XDG_\w+|USERPROFILE|LOCALAPPDATA|SYSTEMROOT|COMSPEC)$/i;

/**
 * Requests are short, so the optimizer, background threads and a large young generation would only hold memory. The
 * memory reducer would wake an idle daemon.
 */
const DAEMON_NODE_FLAGS = ['--max-semi-space-size=2', '--no-opt', '--single-threaded', '--no-memory-reducer'];

/** Starts a daemon unless one answers or is starting, and does not wait for it. Returns why there can be none. */
export async function launchDaemon(env: Environment): Promise<string | undefined> {
  const runtime = runtimeOf(env);
  const problem = prepareRuntime(runtime);
  if (problem || !(await claim(runtime))) return problem;
  const daemon = spawn(process.execPath, [...DAEMON_NODE_FLAGS, TAB_BIN, 'daemon', 'run'], {
    cwd: parse(TAB_BIN).root,
    env: Object.fromEntries(Object.entries(env).filter(([name]) => DAEMON_VARIABLES.test(name))),
    detached: true,
    stdio: 'ignore',
    windowsHide: true,
  });
  daemon.on('error', () => releaseStartLock(runtime)).unref();
  if (daemon.pid) passStartLock(runtime, daemon.pid);
  return undefined;
}

/** Takes the start lock and clears away a dead or frozen daemon. False when another answers or is starting. */
export async function claim(runtime: Runtime): Promise<boolean> {
  if (!takeStartLock(runtime)) return false;
  if (await requestStatus(runtime)) {
    releaseStartLock(runtime);
    return false;
  }
  await retire(runtime);
  return true;
}

/** The status once any start that is under way has ended. */
export async function daemonStatus(env: Environment): Promise<DaemonStatus | undefined> {
  const runtime = runtimeOf(env);
  await startEnded(runtime);
  return requestStatus(runtime);
}

/** Stops the daemons of every build. Returns whether there was one. */
export async function stopDaemons(env: Environment): Promise<boolean> {
  await startEnded(runtimeOf(env));
  const runtimes = runtimesBeside(env);
  const ended = await Promise.all(runtimes.map(retire));
  const left = runtimes.find((_, at) => !ended[at]);
  if (left) throw new UserError(`cannot stop the daemon; end process ${readPid(left.pidFile)} yourself`);
  return runtimes.length > 0;
}

/** False if its daemon cannot be ended, as when an administrator's shell started it. */
export async function retire(runtime: Runtime): Promise<boolean> {
  const pid = readPid(runtime.pidFile);
  if (pid && !(await endDaemon(pid, runtime))) return false;
  removeRuntimeFiles(runtime);
  return true;
}

export function removeRuntimeFiles({ pidFile, socket, bell, directory }: Runtime): void {
  for (const path of process.platform === 'win32' ? [pidFile] : [pidFile, socket, bell]) rmSync(path, { force: true });
  removeShellFifos(directory, () => true);
}

/** A shell makes its files again when it finds them gone. */
export function removeShellFifos(directory: string, which = (pid: number): boolean => !isAlive(pid)): void {
  for (const name of statOf(directory) ? readdirSync(directory) : []) {
    const pid = /^(\d+)\.(?:in|out|names|ask|reply|draft)$/.exec(name)?.[1];
    if (pid && which(Number(pid))) rmSync(join(directory, name), { force: true });
  }
}

export async function requestStatus(runtime: Runtime): Promise<DaemonStatus | undefined> {
  // Spares a first TAB the loading of node:http.
  if (!statOf(runtime.pidFile)) return undefined;
  const { askStatus } = await import('./client.js');
  return askStatus(runtime);
}

async function startEnded(runtime: Runtime): Promise<void> {
  if (!runtimeProblem(runtime)) await waitUntil(() => !isStarting(runtime), START_TIMEOUT_MS);
}
