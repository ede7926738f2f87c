import { dirname, extname, join } from 'node:path';
import { realPathOf, upwardFrom } from '../base/directories.js';
import { type Fields, fieldsOf, textOf } from './data-file.js';
import { binsOf } from './manifest.js';
import { manifestIn, statInPackage } from './package-files.js';
import { readPnpMap, withoutVirtualFolder } from './pnp-map.js';
import type { OwningPackage } from './tool.js';

const CODE_EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.tsx', '.jsx'];
const CONDITIONS = new Set(['node', 'import', 'require', 'default']);

/** The package that an import of `name` would load. Node's own resolver would cache it for the life of the daemon. */
export function findPackage(
  name: string,
  from: OwningPackage | string,
  watch?: (path: string) => void,
): OwningPackage | undefined {
  if (typeof from !== 'string')
    return from.pnp ? pluggedDependency(name, from.pnp) : findPackage(name, from.directory, watch);
  const places = [...upwardFrom(from)]
    .map((directory) => join(directory, 'node_modules'))
    .filter((modules) => statInPackage(modules))
    .map((modules) => join(modules, name, 'package.json'));
  const found = places.find((path) => statInPackage(path));
  for (const path of found ? [found] : places) watch?.(path);
  const directory = found && realPathOf(dirname(found));
  return directory ? packageNamed(name, directory) : undefined;
}

function pluggedDependency(
  name: string,
  { hook, location: from }: NonNullable<OwningPackage['pnp']>,
): OwningPackage | undefined {
  const location = readPnpMap(hook)?.dependencies.get(from)?.get(name);
  const directory = location && withoutVirtualFolder(location);
  // The map also lists the packages for other systems, which Yarn does not fetch.
  return directory && statInPackage(directory)
    ? { ...packageNamed(name, directory), pnp: { hook, location } }
    : undefined;
}

function packageNamed(name: string, directory: string): OwningPackage {
  const manifest = manifestIn(directory);
  return { directory, name, version: textOf(manifest.version) ?? '', manifest };
}

export function dependsOn({ name: own, manifest }: OwningPackage, name: string): boolean {
  const fields = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];
  return own === name || fields.some((field) => Object.hasOwn(fieldsOf(manifest[field]), name));
}

export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const parts = specifier.split('/');
  const name = parts.splice(0, specifier.startsWith('@') ? 2 : 1).join('/');
  return { name, subpath: ['.', ...parts].join('/') };
}

/** The file that `subpath` (`.`, `./cli` or `#cli`) of a package stands for. */
export function resolveInPackage({ directory, manifest }: OwningPackage, subpath: string): string | undefined {
  const map = subpath.startsWith('#') ? manifest.imports : manifest.exports;
  const target = mappedTarget(fieldsOf(map), subpath) ?? (subpath === '.' ? targetOf(map) : undefined);
  return resolveCode(join(directory, target ?? subpath));
}

export function binFiles({ directory, name, manifest }: OwningPackage): string[] {
  return binsOf({ ...manifest, name }).flatMap(([, file]) => resolveCode(join(directory, file)) ?? []);
}

/** The source file that an import of `path` would load. */
export function resolveCode(path: string): string | undefined {
  const extension = extname(path);
  const stats = statInPackage(path);
  if (stats?.isFile()) return extension === '' || CODE_EXTENSIONS.includes(extension) ? path : undefined;
  const stems = [path.replace(/\.[cm]?js$/, '')];
  if (stats?.isDirectory()) {
    const main = textOf(manifestIn(path).main);
    if (main && statInPackage(join(path, main))?.isFile()) return join(path, main);
    stems.push(...(main ? [join(path, main), join(path, main, 'index')] : []), join(path, 'index'));
  }
  return stems
    .flatMap((stem) => CODE_EXTENSIONS.map((end) => stem + end))
    .find((file) => statInPackage(file)?.isFile());
}

function mappedTarget(map: Fields, subpath: string): string | undefined {
  if (Object.hasOwn(map, subpath)) return targetOf(map[subpath]);
  for (const [pattern, target] of Object.entries(map)) {
    const [start = '', end] = pattern.split('*');
    if (end === undefined || !subpath.startsWith(start) || !subpath.endsWith(end)) continue;
    return targetOf(target)?.replace('*', subpath.slice(start.length, subpath.length - end.length));
  }
  return undefined;
}

function targetOf(entry: unknown): string | undefined {
  if (typeof entry === 'string') return entry;
  if (Array.isArray(entry)) return targetOf(entry[0]);
  const branches = Object.entries(fieldsOf(entry)).filter(([key]) => CONDITIONS.has(key));
  return branches.map(([, branch]) => targetOf(branch)).find(Boolean);
}
