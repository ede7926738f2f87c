import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { codeOf, messageOf, UserError } from './errors.js';
import { statOf } from './stamp.js';

/** `undefined` stands for a file that does not exist. */
export interface FileChange {
  path: string;
  before: Buffer | undefined;
  after: Buffer | undefined;
}

export function readUserFile(path: string): Buffer | undefined {
  try {
    if (!fs.statSync(path).isFile()) throw new Error('it is not a regular file');
    return fs.readFileSync(path);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new UserError(`cannot read ${path}: ${messageOf(error)}`);
  }
}

export function sameBytes(one: Buffer | undefined, other: Buffer | undefined): boolean {
  return one && other ? one.equals(other) : one === other;
}

/** Why a file cannot be replaced, as words that follow its name. */
export function writeObstacle(path: string): string | undefined {
  const target = linkTarget(path);
  const stats = statOf(target);
  if (stats && !stats.isFile()) return 'is not a regular file';
  if (stats && !isWritable(target)) return 'is read-only';
  if (stats && stats.nlink > 1) return 'has another hard link, which replacing it would cut';
  let directory = dirname(target);
  while (!statOf(directory) && directory !== dirname(directory)) directory = dirname(directory);
  return isWritable(directory) ? undefined : `is in a read-only directory, ${directory}`;
}

/** Writes each new file beside the old one, checks that no old one has changed, and only then renames them all. */
export function applyChanges(changes: FileChange[]): void {
  const steps = changes.map((change) => {
    const target = linkTarget(change.path);
    return { ...change, target, draft: join(dirname(target), `.tab-${randomBytes(6).toString('hex')}`) };
  });
  try {
    // Once before any directory is made, and again at the last moment.
    changes.forEach(checkUnchanged);
    for (const { draft, after, target } of steps) if (after) writeDraft(draft, after, statOf(target));
    changes.forEach(checkUnchanged);
    for (const { draft, after, target } of steps) {
      if (after) fs.renameSync(draft, target);
      else fs.rmSync(target);
    }
  } catch (error) {
    for (const { draft } of steps) if (statOf(draft)) fs.rmSync(draft);
    throw error instanceof UserError ? error : new UserError(`cannot write: ${messageOf(error)}`);
  }
}

function checkUnchanged({ path, before }: FileChange): void {
  if (sameBytes(readUserFile(path), before)) return;
  throw new UserError(`${path} has changed since it was read, so nothing was written; run the command again`);
}

function writeDraft(path: string, bytes: Buffer, original: fs.Stats | undefined): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  const descriptor = fs.openSync(path, 'wx', original ? 0o600 : 0o644);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (original) {
      const { uid, gid } = fs.fstatSync(descriptor);
      if (uid !== original.uid || gid !== original.gid) fs.fchownSync(descriptor, original.uid, original.gid);
      fs.fchmodSync(descriptor, original.mode & 0o7777);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Unlike `realpath`, this follows a link whose target is yet to be made. */
function linkTarget(path: string, hopsLeft = 40): string {
  try {
    const directory = fs.realpathSync(dirname(path));
    const next = resolve(directory, fs.readlinkSync(join(directory, basename(path))));
    return hopsLeft > 0 ? linkTarget(next, hopsLeft - 1) : path;
  } catch {
    return path;
  }
}

/** The mode counts too, since root may write to a file that its owner has marked read-only. */
function isWritable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return (fs.statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}
