import { fstatSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import type { Context } from '../../base/context.js';
import { entriesOf, isWithin, realPathOf } from '../../base/directories.js';
import { statOf } from '../../base/stamp.js';
import { cacheDirectory, homeDirectory } from '../../base/xdg.js';
import { nearestPackage } from '../../project/manifest.js';
import type { Tool } from '../../project/tool.js';
import { type CheckResult, failed } from './result.js';

/** Does `work`, and fails it if a file of the project changed meanwhile. */
export type Watching = (work: () => Promise<CheckResult[]>) => Promise<CheckResult[]>;

/** Caches belong in the first, and `git status` rewrites an index in the second. */
const UNWATCHED = new Set(['node_modules', '.git']);
const MAX_ENTRIES = 100_000;
const MAX_NAMED = 3;

export async function watchProject({ owner }: Tool, { cwd, env }: Context): Promise<Watching> {
  const project = (await nearestPackage(cwd))?.directory ?? cwd;
  const roots = [project, ...(owner ? [owner.directory] : [])];
  const scratch = [dirname(cacheDirectory(env)), env.TMPDIR, env.XDG_RUNTIME_DIR].map(
    (path) => path && (realPathOf(path) ?? path),
  );
  // Below the home directory, other programs write all the time.
  const home = realPathOf(homeDirectory(env)) ?? '';
  const descends = (directory: string): boolean => !isWithin(home, directory);
  const isWatched = (path: string): boolean => !UNWATCHED.has(basename(path)) && !scratch.includes(path);

  return async (work) => {
    const before = stampsUnder(roots, isWatched, descends);
    const results = await work();
    const after = stampsUnder(roots, isWatched, descends);
    const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
      (path) => before.get(path) !== after.get(path),
    );
    if (changed.length === 0) return results;
    const named = changed.slice(0, MAX_NAMED).map((path) => relative(cwd, path));
    const more = changed.length > MAX_NAMED ? ` and ${changed.length - MAX_NAMED} more` : '';
    const remedy =
      'Write nothing while completing, and keep caches under the cache home. Stop any watcher that writes here.';
    return [...results, failed('changes nothing', `while it answered, ${named.join(', ')}${more} changed`, remedy)];
  };
}

function stampsUnder(
  roots: string[],
  isWatched: (path: string) => boolean,
  descends: (directory: string) => boolean,
): Map<string, string> {
  const stamps = new Map<string, string>();
  // `tab check > log` writes into the project itself.
  const ownOutput = [1, 2].map((descriptor) => fstatSync(descriptor)).filter((stats) => stats.isFile());
  const directories = new Set(roots);
  for (const directory of directories) {
    for (const entry of entriesOf(directory)) {
      const path = join(directory, entry.name);
      const stats = isWatched(path) ? statOf(path) : undefined;
      if (!stats || ownOutput.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino)) continue;
      stamps.set(path, stats.isDirectory() ? '' : `${stats.ino}:${stats.size}:${stats.ctimeMs}`);
      if (entry.isDirectory() && descends(directory)) directories.add(path);
    }
    if (stamps.size > MAX_ENTRIES) break;
  }
  return stamps;
}
