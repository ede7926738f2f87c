import { dirname, join, relative, sep } from 'node:path';
import { findUpSync } from 'find-up';
import { realPathOf, upwardFrom } from '../base/directories.js';
import { type DataFile, fieldsOf, parseDataFile, readDataFile } from './data-file.js';
import { type Layout, manifestNames, type Package, packageOf } from './manifest.js';
import { type Inputs, ScanCache } from './scan.js';

export interface Member extends Package {
  /** From the root, with forward slashes. `.` for the root's own package. */
  path: string;
  stamp: string;
}

/** The same object is returned for as long as none of its files changes. */
export interface Workspace {
  root: string;
  rootPackage?: Member;
  /** Without the root's own package, in order of path. */
  members: Member[];
  broken: DataFile[];
}

const workspaces = new ScanCache<Workspace>(20);

/** The monorepo that `cwd` is in. With no layout, whichever kind is there. */
export async function findWorkspace(cwd: string, inDaemon: boolean, layout?: Layout): Promise<Workspace | undefined> {
  if (!layout) return (await findWorkspace(cwd, inDaemon, 'pnpm')) ?? findWorkspace(cwd, inDaemon, 'npm');
  const file = await findWorkspaceFile(realPathOf(cwd) ?? cwd, layout);
  if (file === undefined) return undefined;
  return workspaces.get(`${layout}:${file}`, inDaemon, (inputs, previous) => scan(file, layout, inputs, previous));
}

/** The file that lists the packages. Finding it reads none of them. */
export async function findWorkspaceFile(directory: string, layout: Layout): Promise<string | undefined> {
  if (layout === 'pnpm') return findUpSync('pnpm-workspace.yaml', { cwd: directory });
  const lockfile = layout === 'berry' ? findUpSync('yarn.lock', { cwd: directory }) : undefined;
  for (const above of lockfile ? [dirname(lockfile)] : upwardFrom(directory)) {
    const manifest = await readDataFile(join(above, 'package.json'), layout === 'bun');
    if (manifest?.fields.workspaces) return manifest.file;
  }
  return undefined;
}

async function scan(file: string, layout: Layout, inputs: Inputs, previous?: Workspace): Promise<Workspace> {
  const { matchDirectories } = await import('./workspace-globs.js');
  const root = dirname(file);
  const known = new Map(previous?.members.map((member) => [member.file, member]));

  async function readMember(directory: string, literal: boolean): Promise<Member | undefined> {
    for (const name of manifestNames(layout)) {
      const manifest = join(directory, name);
      const stamp = literal ? inputs.anchor(manifest) : inputs.addIfPresent(manifest);
      if (stamp === undefined) continue;
      if (known.get(manifest)?.stamp === stamp) return known.get(manifest);
      const path = relative(root, directory).replaceAll(sep, '/') || '.';
      return { ...packageOf(await parseDataFile(manifest, layout === 'bun')), path, stamp };
    }
    return undefined;
  }

  const members = new Map<string, Member>();
  async function collect(base: string, patterns: string[]): Promise<void> {
    for (const [directory, { literal }] of matchDirectories(base, patterns, inputs)) {
      const member = directory === root || members.has(directory) ? undefined : await readMember(directory, literal);
      if (!member) continue;
      members.set(directory, member);
      if (layout === 'berry' && member.fields.workspaces) {
        await collect(directory, patternsIn(member.fields.workspaces));
      }
    }
  }

  inputs.anchor(file);
  const declaration = await parseDataFile(file, layout === 'bun');
  await collect(root, patternsIn(layout === 'pnpm' ? declaration.fields : declaration.fields.workspaces));
  const sorted = [...members.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  const broken = [declaration, ...sorted].filter(({ problem }) => problem);
  return { root, rootPackage: await readMember(root, true), members: sorted, broken };
}

/** A list, or an object with the list under `packages`. */
function patternsIn(value: unknown): string[] {
  const list: unknown = Array.isArray(value) ? value : fieldsOf(value).packages;
  return Array.isArray(list) ? list.filter((pattern) => typeof pattern === 'string' && pattern !== '') : [];
}
