import { basename, delimiter, dirname, isAbsolute, join, resolve } from 'node:path';
import type { Environment } from '../base/context.js';
import { entriesOf, realPathOf, upwardFrom } from '../base/directories.js';
import { cachedByStamp, EXPANSION, statOf } from '../base/stamp.js';
import { readBytes } from './bytes.js';
import { declaredBins, type DeclaredBins, declaredBinsOnce } from './declared-bins.js';
import { binsOf } from './manifest.js';
import { likeliestDeclaration, modulesOfEntry, packageAround, packageAt } from './owners.js';
import { shimTarget } from './shim.js';
import type { Tool } from './tool.js';

const WINDOWS = process.platform === 'win32';
const SUFFIXES = WINDOWS ? ['.cmd', '.exe'] : [''];
const NODE_SCRIPT = /^(?:#![^\n]*\bnode\b|(?!#!|.ELF)[^\0]*$)/;

const readShim = cachedByStamp(shimTarget, EXPANSION.none);

/** The nearest tool of that name in a `node_modules` at or above `cwd`. */
export function findTool(name: string, cwd: string): Tool | undefined {
  return findToolIn(name, binDirectories(cwd));
}

export function listTools(cwd: string): Tool[] {
  const directories = binDirectories(cwd);
  const bins = declaredBinsOnce();
  return [...new Set(directories.flatMap(toolNames))].flatMap((name) => findToolIn(name, directories, bins) ?? []);
}

/** With a `cwd`, a relative entry of PATH counts too, such as `node_modules/.bin`. */
export function findToolOnPath(name: string, env: Environment, cwd?: string): Tool | undefined {
  if (name !== basename(name)) return undefined;
  const entries = (env.PATH ?? env.Path ?? '').split(delimiter);
  for (const directory of cwd === undefined ? pathDirectories(env) : entries.map((entry) => resolve(cwd, entry))) {
    const tool = linkedTool(name, directory);
    if (tool) return tool;
  }
  return undefined;
}

/** Whether the tool's package declares it as a command. Having a package proves nothing: any file may lie below a package.json. */
export function isPackageBin({ name, owner }: Tool): boolean {
  return binsOf(owner?.manifest ?? {}).some(([declared]) => declared === name);
}

/** A package's tool that is installed globally, or is on PATH in some other way. */
export function findPackageToolOnPath(name: string, env: Environment): Tool | undefined {
  const tool = findToolOnPath(name, env);
  return tool && isPackageBin(tool) ? tool : undefined;
}

export function pathDirectories(env: Environment): string[] {
  return (env.PATH ?? env.Path ?? '').split(delimiter).filter(isAbsolute);
}

/** `path` is a link, a shim or the program itself. */
export function toolAt(path: string, bins: DeclaredBins = declaredBins): Tool | undefined {
  const real = realPathOf(path);
  if (!real || !statOf(real)?.isFile()) return undefined;
  const name = basename(path).replace(/\.(?:cmd|exe)$/i, '');
  const wrapped = readShim(real);
  const target = wrapped === undefined ? real : realPathOf(wrapped);
  const owner = target === undefined ? undefined : packageAround(target);
  const found = target === undefined ? undefined : { name, path, target, owner };
  const modules = modulesOfEntry(path);
  if (!modules || (found && isPackageBin(found))) return found;
  if (owner && !isPlatformPackage(owner.manifest)) return found;
  // Only the manifests can name the owner of a shim that we cannot read, or of Bun's link from `esbuild` straight to
  // `@esbuild/linux-x64`.
  const declared = declaredTool(name, modules, bins, real);
  if (!declared) return found;
  if (!found?.owner) return { ...declared, path };
  return { ...found, owner: declared.owner, otherPackages: [found.owner.name, ...(declared.otherPackages ?? [])] };
}

/** Each `node_modules/.bin` at or above `cwd`, nearest first. They need not exist. */
export function binDirectories(cwd: string): string[] {
  return [...upwardFrom(realPathOf(cwd) ?? cwd)].map((directory) => join(directory, 'node_modules', '.bin'));
}

/** `directories` are `node_modules/.bin`s. */
export function findToolIn(
  name: string,
  directories: readonly string[],
  bins: DeclaredBins = declaredBins,
): Tool | undefined {
  if (name !== basename(name)) return undefined;
  for (const directory of directories) {
    if (!statOf(dirname(directory))) continue;
    const tool = statOf(directory) ? linkedTool(name, directory, bins) : unlinkedTool(name, dirname(directory), bins);
    if (tool) return tool;
  }
  return undefined;
}

export function toolNames(directory: string): string[] {
  if (!statOf(dirname(directory))) return [];
  if (!statOf(directory)) return [...declaredBins(dirname(directory)).keys()];
  const names = entriesOf(directory).map(({ name }) => name);
  return names.filter((name) => !name.startsWith('.')).map((name) => name.replace(/\.(?:cmd|ps1|exe|bunx)$/i, ''));
}

/** Whether a program that starts with these bytes is for Node.js to run. */
export function isNodeScript(start: Buffer): boolean {
  return NODE_SCRIPT.test(start.toString('latin1'));
}

function linkedTool(name: string, directory: string, bins?: DeclaredBins): Tool | undefined {
  for (const suffix of SUFFIXES) {
    const path = join(directory, name + suffix);
    const tool = isExecutable(path) && toolAt(path, bins);
    if (tool) return tool;
  }
  return undefined;
}

/** Yarn's `nodeLinker: pnpm` writes no `.bin`, and starts a script with Node.js whether or not it has a run bit. */
function unlinkedTool(name: string, modules: string, bins: DeclaredBins): Tool | undefined {
  const tool = declaredTool(name, modules, bins);
  if (!tool || isExecutable(tool.target)) return tool;
  return isNodeScript(readBytes(tool.target, 0, 256)) ? { ...tool, nodeArguments: [tool.target] } : undefined;
}

function declaredTool(name: string, modules: string, bins: DeclaredBins, entry?: string): Tool | undefined {
  const rivals = bins(modules).get(name) ?? [];
  const declared = likeliestDeclaration(name, rivals, entry);
  const target = declared && realPathOf(declared.file);
  if (!declared || !target || !statOf(target)?.isFile()) return undefined;
  const otherPackages = rivals.map(({ installedAs }) => installedAs);
  return { name, path: target, target, owner: packageAt(declared.directory), otherPackages };
}

function isPlatformPackage({ os, cpu }: Readonly<Record<string, unknown>>): boolean {
  return os !== undefined || cpu !== undefined;
}

export function isExecutable(path: string): boolean {
  const stats = statOf(path);
  return stats !== undefined && (WINDOWS || (stats.mode & 0o111) !== 0);
}
