import { findUpSync } from 'find-up';
import { dirname } from 'node:path';
import { type DataFile, type Fields, fieldsOf, readDataFile, textOf } from './data-file.js';

export interface Package extends DataFile {
  directory: string;
  name?: string;
  /** The descriptions of Deno's tasks. */
  descriptions?: Map<string, string>;
}

/**
 * Whose rules a project's files are read by. Yarn 1 has npm's. pnpm has more kinds of manifest and its own list of
 * packages, Yarn 2+ lets workspaces nest, and Bun allows comments in JSON.
 */
export type Layout = 'npm' | 'pnpm' | 'berry' | 'bun';

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'];

/** In order of precedence. */
export function manifestNames(layout: Layout): string[] {
  return layout === 'pnpm' ? ['package.json', 'package.json5', 'package.yaml'] : ['package.json'];
}

/** The package that `directory` is in. */
export async function nearestPackage(directory: string, layout: Layout = 'pnpm'): Promise<Package | undefined> {
  const file = findUpSync(manifestNames(layout), { cwd: directory });
  const manifest = file === undefined ? undefined : await readDataFile(file, layout === 'bun');
  return manifest && packageOf(manifest);
}

export function packageOf(manifest: DataFile): Package {
  return { ...manifest, directory: dirname(manifest.file), name: textOf(manifest.fields.name) };
}

/** Names and version ranges. */
export function dependenciesOf({ fields }: Package): [name: string, range: string][] {
  return DEPENDENCY_FIELDS.flatMap((kind) => textEntries(fields[kind])).filter(([name]) => !isComment(name));
}

/** The names of the packages depended on, which for `"old": "npm:vite@5"` is `vite`. */
export function dependencyPackages(owner: Package): string[] {
  return dependenciesOf(owner).map(([name, range]) => /^npm:(@?[^@]+)@/.exec(range)?.[1] ?? name);
}

/** The commands that a package provides, and their files. */
export function binsOf(fields: Fields): [name: string, file: string][] {
  const { bin, name } = fields;
  return typeof bin === 'string' && typeof name === 'string'
    ? [[withoutScope(name), bin]]
    : textEntries(bin).map(([command, file]) => [withoutScope(command), file]);
}

export function withoutScope(name: string): string {
  return name.slice(name.indexOf('/') + 1);
}

export function textEntries(value: unknown): [string, string][] {
  return Object.entries(fieldsOf(value)).filter((entry): entry is [string, string] => typeof entry[1] === 'string');
}

export function isComment(key: string): boolean {
  return /^\s*(?:$|\/\/|\/\*|#|[-=*]{2})/.test(key);
}
