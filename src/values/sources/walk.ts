import { resolve } from 'node:path';
import { entriesOf } from '../../base/directories.js';
import type { Inputs } from '../../project/scan.js';

export interface Tree {
  /** From the root, with forward slashes, the shallowest first. */
  files: string[];
  /** Those that the limit kept from being read, each ending in a slash. */
  unread: string[];
}

const NOT_SEARCHED = ['node_modules', 'dist', 'coverage'];

/** Links and hidden directories are not entered. */
export function walk(root: string, inputs: Inputs, maxDirectories: number, alsoSkipped: string[] = []): Tree {
  const skipped = new Set([...NOT_SEARCHED, ...alsoSkipped]);
  const directories = [''];
  const files: string[] = [];
  inputs.anchor(root);
  for (let at = 0; at < Math.min(directories.length, maxDirectories); at++) {
    const directory = directories[at] ?? '';
    inputs.add(resolve(root, directory));
    for (const entry of entriesOf(resolve(root, directory))) {
      const { name } = entry;
      if (!entry.isDirectory()) files.push(directory + name);
      else if (!skipped.has(name) && !name.startsWith('.')) directories.push(`${directory}${name}/`);
    }
  }
  return { files, unread: directories.slice(maxDirectories) };
}
