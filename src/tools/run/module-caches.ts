// The caches under `node_modules`: the only part of a project that a tool may write while it answers its own protocol.
import { mkdirSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { entriesOf } from '../../base/directories.js';
import type { Output } from './process-group.js';

/** Such as `.cache` and `.vite-temp`, but not `.templates`. */
const CACHE_NAME = /^\.[\w.-]*(?:cache|te?mp)(?:[_.-][\w.-]*)?$/i;
const FAILED_MKDIR = /^.*\bmk(?:dir|dtemp)\b.*node_modules.*$/m;

export function cachesIn(modules: string): string[] {
  return entriesOf(modules).flatMap((entry) =>
    entry.isDirectory() && CACHE_NAME.test(entry.name) ? join(modules, entry.name) : [],
  );
}

/**
 * A sandbox's rule can only name a directory that exists. So if a tool failed because it could not make its cache
 * directory, this makes it, as the tool would have. `findModules` lists the nearest first. Returns whether it did.
 */
export function makeMissingCache({ exitCode, stderr }: Output, findModules: () => string[]): boolean {
  const error = normalize((exitCode && FAILED_MKDIR.exec(stderr)?.[0]) || '');
  const name = /node_modules[/\\](\.[\w.-]+)/.exec(error)?.[1];
  if (name === undefined || !CACHE_NAME.test(name)) return false;
  const caches = findModules().map((modules) => join(modules, name));
  // The error may give a relative path, which is then the nearest one's.
  const cache = caches.find((path) => error.includes(path)) ?? caches[0];
  try {
    if (cache) mkdirSync(cache);
    return cache !== undefined;
  } catch {
    // It is there already, so the tool failed for another reason. Or the user may not write there either.
    return false;
  }
}
