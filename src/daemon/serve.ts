import { chmodSync, watch, writeFileSync } from 'node:fs';
import type { Environment } from '../base/context.js';
import { UserError } from '../base/errors.js';
import { PACKAGE_ROOT, version } from '../base/installation.js';
import type { Settings } from '../base/settings.js';
import { stopTools } from '../cache/pending.js';
import { loadSettings } from '../config/load.js';
import { answerBell } from './bell.js';
import { claim, removeRuntimeFiles, requestStatus, retire } from './lifecycle.js';
import { createServer } from './routes.js';
import { prepareRuntime, readPid, type Runtime, runtimeOf, runtimesBeside } from './runtime.js';
import { Service } from './service.js';
import { releaseStartLock } from './start-lock.js';

/** Runs the daemon in this process. Resolves to its socket once it listens. */
export async function serve(env: Environment): Promise<string> {
  const runtime = runtimeOf(env);
  const problem = prepareRuntime(runtime);
  if (problem) throw new UserError(`cannot start the daemon: ${problem}`);
  if (!(await claim(runtime))) throw new UserError('a daemon is running already; `tab daemon stop` ends it');

  const exit = (): void => void shutDown(runtime);
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, exit);
  try {
    const postponeExit = idleExit((await loadSettings(env)).settings, exit);
    await listen(runtime, new Service(({ settings }) => postponeExit(settings)));
    exitWhenDisowned(runtime, exit);
  } finally {
    releaseStartLock(runtime);
  }
  await Promise.all([retireReplaced(env, runtime), preload()]);
  return runtime.socket;
}

async function listen(runtime: Runtime, service: Service): Promise<void> {
  await createServer(service, runtime).listen({ path: runtime.socket });
  if (process.platform !== 'win32') {
    chmodSync(runtime.socket, 0o600);
    answerBell(runtime, service);
  }
  // Last, because clients take it to mean that we are ready.
  writeFileSync(runtime.pidFile, `${process.pid}\n`, { mode: 0o600 });
}

/** What the first TAB on a tool would otherwise wait for. */
function preload(): Promise<unknown> {
  return Promise.all([import('../values/complete.js'), import('../help/read.js')]);
}

/** Returns what a request calls to start the idle time again. */
function idleExit(initial: Settings, exit: () => void): (settings: Settings) => void {
  let timer = setTimeout(exit, initial.idleMs);
  return ({ daemon, idleMs, waitMs }) => {
    clearTimeout(timer);
    timer = setTimeout(exit, daemon ? Math.max(idleMs, waitMs) : waitMs);
  };
}

/** Once its directory is deleted, nobody can reach this daemon, not even to stop it. */
function exitWhenDisowned({ pidFile }: Runtime, exit: () => void): void {
  try {
    watch(pidFile, () => readPid(pidFile) === process.pid || exit()).on('error', () => {});
  } catch {
    // Out of watches. The idle time still ends it.
  }
}

/** Another build stays only if it is a separate installation and no older, so that two never take turns. */
async function retireReplaced(env: Environment, own: Runtime): Promise<void> {
  for (const other of runtimesBeside(env).filter(({ build }) => build !== own.build)) {
    const status = await requestStatus(other);
    const older = status && status.version.localeCompare(version(), 'en', { numeric: true }) < 0;
    if (!status || older || status.root === PACKAGE_ROOT) await retire(other);
  }
}

/** The server is not closed, since that would unlink a socket that may by now be a successor's. */
async function shutDown(runtime: Runtime): Promise<void> {
  if (readPid(runtime.pidFile) === process.pid) removeRuntimeFiles(runtime);
  await stopTools();
  process.exit(0);
}
