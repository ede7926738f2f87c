import { join } from 'node:path';
import type { Context } from '../base/context.js';
import { realPathOf, upwardFrom } from '../base/directories.js';
import { statOf } from '../base/stamp.js';
import { readDataFile } from './data-file.js';
import { dependenciesOf, type Package, packageOf } from './manifest.js';

/** The request's directory and those above it, up to the top of the repository or else the highest package. */
export function projectDirectories({ cwd, env }: Context): string[] {
  const directories: string[] = [];
  for (const directory of upwardFrom(realPathOf(cwd) ?? cwd)) {
    if (directory === env.HOME && directories.length > 0) break;
    directories.push(directory);
    if (statOf(join(directory, '.git'))) return directories;
  }
  const highest = directories.findLastIndex((directory) => statOf(join(directory, 'package.json')));
  return directories.slice(0, Math.max(highest, 0) + 1);
}

/** Nearest first. */
export async function packagesIn(directories: string[]): Promise<Package[]> {
  const files = await Promise.all(directories.map((directory) => readDataFile(join(directory, 'package.json'), true)));
  return files.flatMap((file) => (file ? [packageOf(file)] : []));
}

/** Those of the nearest package and of the packages above it, since a monorepo installs its tools at the root. */
export async function dependencyNames(context: Context): Promise<string[]> {
  const packages = await packagesIn(projectDirectories(context));
  return [...new Set(packages.flatMap(dependenciesOf).map(([name]) => name))];
}
