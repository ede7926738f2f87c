import { createHash } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { Environment } from '../base/context.js';
import { codeOf, messageOf } from '../base/errors.js';
import { buildId } from '../base/installation.js';
import { statOf } from '../base/stamp.js';

/** The files of one build's daemon. */
export interface Runtime {
  directory: string;
  build: string;
  socket: string;
  /** The FIFO on which a shell announces a request. */
  bell: string;
  pidFile: string;
  startLock: string;
}

const WINDOWS = process.platform === 'win32';
/** macOS's limit, which is the lower one. Past it the path would be cut short without an error. */
const MAX_SOCKET_PATH_BYTES = 103;

export function runtimeOf(env: Environment, build: string = buildId()): Runtime {
  const directory = runtimeDirectory(env);
  const file = (suffix: string): string => join(directory, `${build}.${suffix}`);
  const pipe = (): string => `\\\\.\\pipe\\tab-${createHash('sha256').update(directory).digest('hex')}-${build}`;
  return {
    directory,
    build,
    socket: WINDOWS ? pipe() : file('sock'),
    bell: file('bell'),
    pidFile: file('pid'),
    startLock: file('lock'),
  };
}

/** shell/tab.zsh and shell/bash/ask.bash pick the same directory. */
function runtimeDirectory(env: Environment): string {
  if (WINDOWS) return join(env.LOCALAPPDATA ?? tmpdir(), 'tab', 'run');
  const base = env.XDG_RUNTIME_DIR;
  // After `su`, the variable may still name the first user's directory.
  if (base && isAbsolute(base) && statOf(base)?.uid === process.geteuid?.()) return join(base, 'tab');
  return join(env.TMPDIR || '/tmp', `tab-${process.geteuid?.()}`);
}

/** Every build that has left a pid file here. */
export function runtimesBeside(env: Environment): Runtime[] {
  const own = runtimeOf(env);
  if (!statOf(own.directory) || runtimeProblem(own)) return [];
  const pidFiles = readdirSync(own.directory).filter((name) => name.endsWith('.pid'));
  return pidFiles.map((name) => runtimeOf(env, name.slice(0, -'.pid'.length)));
}

/** Why no daemon may be started or believed here. A directory that is not there yet is no problem. */
export function runtimeProblem({ directory, socket }: Runtime): string | undefined {
  if (WINDOWS) return undefined;
  if (Buffer.byteLength(socket) > MAX_SOCKET_PATH_BYTES) return `${directory} is too long a path for a socket`;
  try {
    const stats = lstatSync(directory);
    if (!stats.isDirectory()) return `${directory} is not a directory`;
    if (stats.uid !== process.geteuid?.()) return `${directory} belongs to another user`;
    return (stats.mode & 0o777) === 0o700 ? undefined : `${directory} does not have mode 700`;
  } catch (error) {
    return codeOf(error) === 'ENOENT' ? undefined : messageOf(error);
  }
}

/** Makes the directory first and checks it after, so that nobody can slip one in between. */
export function prepareRuntime(runtime: Runtime): string | undefined {
  try {
    mkdirSync(runtime.directory, { mode: 0o700, recursive: true });
  } catch (error) {
    return runtimeProblem(runtime) ?? messageOf(error);
  }
  return runtimeProblem(runtime) ?? spaceProblem(runtime);
}

/** A full directory still takes an empty file, such as a lock with no holder, which would stall every start. */
function spaceProblem({ directory }: Runtime): string | undefined {
  const trial = join(directory, `${process.pid}.draft`);
  try {
    writeFileSync(trial, 'x');
    return undefined;
  } catch (error) {
    return codeOf(error) === 'ENOSPC' ? `${directory} is full` : messageOf(error);
  } finally {
    rmSync(trial, { force: true });
  }
}

export function readPid(path: string): number | undefined {
  try {
    const pid = Number(readFileSync(path, 'utf8'));
    return Number.isInteger(pid) && pid > 1 ? pid : undefined;
  } catch {
    return undefined;
  }
}
