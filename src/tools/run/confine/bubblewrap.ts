import { readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { isWithin, realPathOf, upwardFrom } from '../../../base/directories.js';
import { statOf } from '../../../base/stamp.js';
import type { Isolated, ProjectGuarded, Sandbox } from './sandbox.js';

/** How many sockets are covered. Each costs a mount, and a desktop has a few dozen outside its runtime directories. */
const MAX_SOCKETS = 200;
/** A row of `/proc/net/unix` has seven columns, and then the path if the socket has one. */
const SOCKET_ROW = /^(?:\S+ +){7}(\/.*)$/gm;

export const bubblewrap: Sandbox = {
  name: 'bubblewrap',
  platform: 'linux',
  program: 'bwrap',
  errorPrefix: 'bwrap: ',
  holdsChildren: true,
  argumentsFor: (rules) => [
    ...(rules.kind === 'isolated' ? isolating(rules) : guardingProject(rules)),
    ...rules.writable.flatMap((path) => ['--bind-try', path, path]),
    '--chdir',
    rules.cwd,
    '--die-with-parent',
    '--',
  ],
};

function isolating(rules: Isolated): string[] {
  const mounts = directoryMounts(rules);
  const isHidden = (path: string): boolean => mounts.findLast((mount) => isWithin(path, mount.path))?.hides ?? false;
  const sockets = boundSockets().filter((path) => !isHidden(path) && isReachable(path));
  return [
    ['--ro-bind', '/', '/', '--dev', '/dev', '--proc', '/proc'],
    ...mounts.map(({ path, hides }) => (hides ? ['--tmpfs', path] : ['--ro-bind-try', path, path])),
    ...sockets.slice(0, MAX_SOCKETS).map((path) => ['--ro-bind', '/dev/null', path]),
    // Root would keep the right to mount everything writable again.
    ['--unshare-all', '--cap-drop', 'ALL'],
  ].flat();
}

function guardingProject({ readOnly }: ProjectGuarded): string[] {
  return ['--bind', '/', '/', ...readOnly.flatMap((path) => ['--ro-bind', path, path]), '--dev-bind', '/dev', '/dev'];
}

/**
 * Outermost first. A hidden directory is replaced by an empty one, and an entry of it that leads to something needed is
 * put back: fnm keeps its links in the runtime directory, NixOS its programs in `/run`, and a project may be in
 * `/run/media`. `/dev` is replaced as a whole, so the same holds for a project in `/dev/shm`.
 */
function directoryMounts({ hidden, needed }: Isolated): { path: string; hides: boolean }[] {
  const kept = [...hidden, '/dev/shm'].flatMap((directory) =>
    needed
      .filter((path) => isWithin(path, directory))
      .map((path) => join(directory, relative(directory, path).split(sep)[0] ?? '')),
  );
  return [
    ...[...new Set(kept)].map((path) => ({ path, hides: false })),
    ...hidden.map((path) => ({ path, hides: true })),
  ].sort((a, b) => a.path.length - b.path.length);
}

/**
 * The Unix sockets that something listens on. A read-only mount does not stop a connection, and they lie anywhere:
 * ssh-agent's in `/tmp`, Docker Desktop's in HOME.
 */
function boundSockets(): string[] {
  try {
    const paths = new Set(Array.from(readFileSync('/proc/net/unix', 'utf8').matchAll(SOCKET_ROW), ([, path]) => path));
    return [...paths].flatMap((path = '') => (statOf(path)?.isSocket() && realPathOf(path)) || []);
  } catch {
    return [];
  }
}

/**
 * Whether the socket's path can be followed inside the sandbox. Root loses its right to enter other users' directories
 * there, and bubblewrap would fail as it tried to cover the socket.
 */
function isReachable(socket: string): boolean {
  if (process.geteuid?.() !== 0) return true;
  return [...upwardFrom(dirname(socket))].every((directory) => {
    const { uid, gid, mode = 0 } = statOf(directory) ?? {};
    return (mode & (uid === 0 ? 0o100 : gid === process.getegid?.() ? 0o010 : 0o001)) !== 0;
  });
}
