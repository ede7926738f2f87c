import { resolve } from 'node:path';
import { entriesOf, realPathOf } from '../../base/directories.js';
import type { Inputs } from '../../project/inputs.js';

export interface Tree {
  /** From the root, with forward slashes, the shallowest first. */
  files: string[];
  /** Those that the limit kept from being read, each ending in a slash. */
  unread: string[];
}

const NOT_SEARCHED = ['node_modules', 'dist', 'coverage'];

interface WalkOptions {
  maxDirectories: number;
  /** Further names of directories not to enter. */
  skipped?: string[];
  /** Which files to list. The default is all. */
  keeps?(path: string): boolean;
  /** Gets a way to see the tree before the walk has ended. */
  whenLate?(soFar: () => Tree): void;
}

/** Links and hidden directories are not entered. */
export async function walk(root: string, inputs: Inputs, options: WalkOptions): Promise<Tree> {
  const skipped = new Set([...NOT_SEARCHED, ...(options.skipped ?? [])]);
  const directories = [''];
  const files: string[] = [];
  let at = 0;
  const soFar = (): Tree => ({ files: [...files], unread: directories.slice(at) });
  options.whenLate?.(soFar);
  inputs.anchor(root);
  for (; at < Math.min(directories.length, options.maxDirectories); at++) {
    await inputs.pause();
    const directory = directories[at] ?? '';
    inputs.add(resolve(root, directory));
    for (const entry of entriesOf(resolve(root, directory))) {
      const { name } = entry;
      if (!entry.isDirectory()) {
        if (options.keeps?.(directory + name) !== false) files.push(directory + name);
      } else if (!skipped.has(name) && !name.startsWith('.')) directories.push(`${directory}${name}/`);
    }
  }
  return soFar();
}

/** Whether a walk from `root` goes into this directory, which is written as in a `Tree`. */
export function isEntered(directory: string, root: string): boolean {
  const names = directory.split('/').slice(0, -1);
  if (names.some((name) => name === '' || name.startsWith('.') || NOT_SEARCHED.includes(name))) return false;
  return names.length === 0 || realPathOf(resolve(root, directory)) === resolve(realPathOf(root) ?? root, directory);
}
