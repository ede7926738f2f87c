import { basename, dirname, join, sep } from 'node:path';
import { upwardFrom } from '../base/directories.js';
import { cachedByStamp } from '../base/stamp.js';
import { type Fields, parseJsonFile, textOf } from './data-file.js';
import type { DeclaredBin } from './declared-bins.js';
import { installedIn } from './installed.js';
import { withoutScope } from './manifest.js';
import { shimText } from './shim.js';
import type { OwningPackage, Tool } from './tool.js';

const readManifest = cachedByStamp(parseJsonFile);

export function owningPackage(directory: string, manifest: Fields): OwningPackage | undefined {
  const name = textOf(manifest.name);
  return name === undefined ? undefined : { directory, name, version: textOf(manifest.version) ?? '', manifest };
}

export function packageAt(directory: string): OwningPackage | undefined {
  return owningPackage(directory, readManifest(join(directory, 'package.json'))?.fields ?? {});
}

/** The package that a file lies in. Skips the nameless manifests that only mark a folder as ESM or CommonJS. */
export function packageAround(file: string): OwningPackage | undefined {
  for (const directory of upwardFrom(dirname(file))) {
    if (basename(directory) === 'node_modules') break;
    const owner = packageAt(directory);
    if (owner) return owner;
  }
  return undefined;
}

/** The `node_modules` whose `.bin` holds this path. */
export function modulesOfEntry(path: string): string | undefined {
  return basename(dirname(path)) === '.bin' ? dirname(dirname(path)) : undefined;
}

/** Of the packages that declare a command, the one that `entry` names, or else the one that a manager would link. */
export function likeliestDeclaration(name: string, rivals: DeclaredBin[], entry?: string): DeclaredBin | undefined {
  const text = entry !== undefined && rivals.length > 1 ? shimText(entry).replaceAll('\\', '/') : '';
  const rank = ({ installedAs, directory, file, visible }: DeclaredBin): number =>
    Number(text.includes(`/${installedAs}${file.slice(directory.length).replaceAll('\\', '/')}`)) * 4 +
    Number(visible) * 2 +
    Number(withoutScope(installedAs) === name);
  return rivals.toSorted((a, b) => rank(b) - rank(a))[0];
}

/**
 * Every name that a denial of this tool may go by: its own, its package's, and the alias that the package is installed
 * as. A bin whose package cannot be told may be that of any package beside it, so it goes by all their names.
 */
export function deniableNames({ name, path, owner, otherPackages = [] }: Tool): string[] {
  const modules = modulesOfEntry(path);
  if (!owner) return [name, ...(modules ? installedIn(modules) : [])];
  const folder = /.*[/\\]node_modules[/\\]([^.].*)$/.exec(owner.directory)?.[1]?.replace('\\', '/');
  return [name, owner.name, ...(folder ? [folder] : []), ...otherPackages];
}

/** A workspace's or a linked package, which people edit, as opposed to one that a manager unpacked. */
export function isProjectsOwn({ owner }: Tool): boolean {
  return owner !== undefined && !owner.directory.split(sep).includes('node_modules');
}

/** The entry of the config's `deny` that stops this tool, if any. */
export function denialOf(tool: Tool, deny: readonly string[]): string | undefined {
  const names = deny.length > 0 ? deniableNames(tool) : [];
  return deny.find((entry) => entry === '*' || names.some((name) => denies(entry, name)));
}

/** An entry is read as its writer meant it: in any letter case, with a version or a file's ending, or as a whole scope. */
export function denies(entry: string, name: string): boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/(?<=.)@.*|\.(?:cmd|exe|ps1|[cm]?js)$|\/$/, '');
  return plain(entry) === plain(name) || (entry.startsWith('@') && plain(name).startsWith(`${plain(entry)}/`));
}
