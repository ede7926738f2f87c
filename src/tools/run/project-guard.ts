// What a tool may not write while it answers its own protocol.
import { mkdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Context } from '../../base/context.js';
import { entriesOf, isWithin, realPathOf, upwardFrom } from '../../base/directories.js';
import { statOf } from '../../base/stamp.js';
import { readBytes } from '../../project/bytes.js';
import { projectDirectories } from '../../project/project-files.js';
import type { ProjectGuarded } from './confine/sandbox.js';
import type { Output } from './process-group.js';
import type { ToolQuery } from './query.js';

/** Such as `node_modules/.cache` and `node_modules/.vite-temp`. */
const CACHE_NAME = /^\.[\w.-]*(?:cache|te?mp)[\w.-]*$/i;

/** The project and the tool's own install are read-only, but for the caches under `node_modules`. */
export function guardProject({ tool, context }: ToolQuery): ProjectGuarded {
  const directories = projectDirectories(context);
  const root = directories.at(-1) ?? context.cwd;
  const modules = directories.flatMap((directory) => realPathOf(join(directory, 'node_modules')) ?? []);
  const install =
    [...upwardFrom(tool.target)].findLast((above) => basename(above) === 'node_modules') ?? tool.owner?.directory;
  const all = new Set([
    root,
    ...modules,
    ...[install, sharedGitDirectory(root)].flatMap((path) => (path && realPathOf(path)) || []),
  ]);
  const readOnly = [...all].filter((path) => ![...all].some((other) => other !== path && isWithin(path, other)));
  const writable = modules.flatMap((directory) =>
    entriesOf(directory).flatMap((entry) =>
      entry.isDirectory() && CACHE_NAME.test(entry.name) ? join(directory, entry.name) : [],
    ),
  );
  return { kind: 'project guarded', cwd: context.cwd, readOnly, writable };
}

/** A worktree's `.git` is a file that leads into the main checkout's. */
function sharedGitDirectory(root: string): string | undefined {
  const own = /^gitdir: (.+)/.exec(readBytes(join(root, '.git'), 0, 4096).toString())?.[1];
  return own && resolve(root, own).replace(/[/\\]worktrees[/\\][^/\\]+$/, '');
}

/**
 * A kernel's rule can only name a directory that exists. So if a tool failed for want of a cache directory, this makes
 * it, as the tool would have. Returns whether it did.
 */
export function makeMissingCache({ exitCode, stderr }: Output, context: Context): boolean {
  const name = exitCode
    ? /node_modules[/\\](\.[\w.-]+)/.exec(/^.*\b(?:mkdir|mkdtemp)\b.*node_modules.*/m.exec(stderr)?.[0] ?? '')?.[1]
    : undefined;
  if (name === undefined || !CACHE_NAME.test(name)) return false;
  const modules = projectDirectories(context)
    .map((directory) => join(directory, 'node_modules'))
    .find(statOf);
  if (!modules || statOf(join(modules, name))) return false;
  mkdirSync(join(modules, name), { recursive: true });
  return true;
}
