import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Two levels up from both `src/base` and `dist/cli`. */
export const PACKAGE_ROOT: string = join(import.meta.dirname, '../..');

export const TAB_BIN: string = join(PACKAGE_ROOT, 'bin/tab.js');

/** A global package of a Node that a version manager keeps, which goes when that version is removed. */
export function isInNodeVersion(path: string): boolean {
  return /\d+\.\d+\.\d+[^/]*\/(?:installation\/)?lib\/node_modules\//.test(path);
}

let loadedBuild: string | undefined;

/** The version and a hash of the build, such as `0.1.0-1a2b3c4d`. */
export function buildId(): string {
  return (loadedBuild ??= readFileSync(join(PACKAGE_ROOT, 'dist/build-id'), 'utf8').trim());
}

export function version(): string {
  return buildId().replace(/-[^-]+$/, '');
}
