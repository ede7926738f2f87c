import { chmodSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { entriesOf, upwardFrom } from '../../base/directories.js';
import { statOf } from '../../base/stamp.js';
import { isWindows } from '../../base/windows.js';
import { track } from '../../cache/pending.js';

/** The user's choice first. */
export function temporaryDirectories(env: Environment): string[] {
  // On Windows the user's own lies in the home directory, where a stray package.json makes it part of a project.
  const system = isWindows() ? [join(env.SystemRoot ?? '', 'Temp')] : ['/tmp', '/var/tmp'];
  return [env.TMPDIR ?? '', tmpdir(), ...system].filter((path) => isAbsolute(path) && statOf(path)?.isDirectory());
}

/** A new directory, by its real path. Tools look upward for a project, and TMPDIR may lie inside one. */
export function makeScratchDirectory(env: Environment): string {
  const base = temporaryDirectories(env)
    .map((directory) => realpathSync.native(directory))
    .find((directory) => !isInProject(directory));
  if (!base) throw new Error('there is no temporary directory outside a project');
  return mkdtempSync(join(base, 'tab-room-'));
}

function isInProject(directory: string): boolean {
  return [...upwardFrom(directory)].some((path) => statOf(join(path, '.git')) ?? statOf(join(path, 'package.json')));
}

/** The answer need not wait for this. */
export function removeScratchSoon(root: string): void {
  void track(new Promise((resolve) => setImmediate(resolve)).then(() => removeScratchDirectory(root)));
}

/** A tool may have left a read-only directory, whose entries only root could remove as it is. */
function removeScratchDirectory(root: string): void {
  const remove = (): void => rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  try {
    remove();
  } catch {
    try {
      makeWritable(root);
      remove();
    } catch {
      // The system clears its temporary directory in time.
    }
  }
}

function makeWritable(directory: string): void {
  chmodSync(directory, 0o700);
  for (const entry of entriesOf(directory)) if (entry.isDirectory()) makeWritable(join(directory, entry.name));
}
