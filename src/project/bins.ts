import { basename, delimiter, dirname, isAbsolute, join } from 'node:path';
import type { Environment } from '../base/context.js';
import { entriesOf, realPathOf, upwardFrom } from '../base/directories.js';
import { cachedByStamp, statOf } from '../base/stamp.js';
import { type Fields, parseJsonFile, textOf } from './data-file.js';
import { shimTarget } from './shim.js';
import type { OwningPackage, Tool } from './tool.js';

const WINDOWS = process.platform === 'win32';
const SUFFIXES = WINDOWS ? ['.cmd', '.exe'] : [''];

const readShim = cachedByStamp(200, shimTarget);
const readManifest = cachedByStamp(200, parseJsonFile);

/** The nearest tool of that name in a `node_modules/.bin` at or above `cwd`. */
export function findTool(name: string, cwd: string): Tool | undefined {
  return findToolIn(name, binDirectories(cwd));
}

export function listTools(cwd: string): Tool[] {
  const directories = binDirectories(cwd);
  return [...new Set(directories.flatMap(toolNames))].flatMap((name) => findToolIn(name, directories) ?? []);
}

export function findToolOnPath(name: string, env: Environment): Tool | undefined {
  return findToolIn(name, (env.PATH ?? env.Path ?? '').split(delimiter).filter(isAbsolute));
}

/** `path` is a link, a shim or the program itself. */
export function toolAt(path: string): Tool | undefined {
  const real = realPathOf(path);
  if (!real || !statOf(real)?.isFile()) return undefined;
  const wrapped = readShim(real);
  const target = wrapped === undefined ? real : realPathOf(wrapped);
  if (target === undefined) return undefined;
  return { name: basename(path).replace(/\.(?:cmd|exe)$/i, ''), path, target, owner: ownerOf(target) };
}

/** Nearest first. */
export function binDirectories(cwd: string): string[] {
  return [...upwardFrom(realPathOf(cwd) ?? cwd)].map((directory) => join(directory, 'node_modules', '.bin'));
}

export function findToolIn(name: string, directories: readonly string[]): Tool | undefined {
  if (name !== basename(name)) return undefined;
  for (const directory of directories) {
    for (const suffix of SUFFIXES) {
      const path = join(directory, name + suffix);
      const tool = isExecutable(path) && toolAt(path);
      if (tool) return tool;
    }
  }
  return undefined;
}

function isExecutable(path: string): boolean {
  const stats = statOf(path);
  return stats !== undefined && (WINDOWS || (stats.mode & 0o111) !== 0);
}

export function toolNames(directory: string): string[] {
  const names = entriesOf(directory).map(({ name }) => name);
  return names.filter((name) => !name.startsWith('.')).map((name) => name.replace(/\.(?:cmd|ps1|exe|bunx)$/i, ''));
}

/** Skips the nameless manifests that only mark a folder as ESM or CommonJS. */
function ownerOf(target: string): OwningPackage | undefined {
  for (const directory of upwardFrom(dirname(target))) {
    if (basename(directory) === 'node_modules') break;
    const owner = owningPackage(directory, readManifest(join(directory, 'package.json'))?.fields ?? {});
    if (owner) return owner;
  }
  return undefined;
}

export function owningPackage(directory: string, manifest: Fields): OwningPackage | undefined {
  const name = textOf(manifest.name);
  return name === undefined ? undefined : { directory, name, version: textOf(manifest.version) ?? '', manifest };
}
