import { findUpSync } from 'find-up';
import { dirname, join, relative, sep } from 'node:path';
import { realPathOf, upwardFrom } from '../base/directories.js';
import { LIMITS } from '../base/limits.js';
import { sizeIn } from '../base/stamp.js';
import { readBytes } from './bytes.js';
import { type DataFile, fieldsOf, parseDataFile, readDataFile } from './data-file.js';
import { type Inputs, OVER_READ_LIMIT } from './inputs.js';
import { type Layout, manifestNames, type Package, packageOf } from './manifest.js';
import { ScanCache, type ScanContext, type ScanRun } from './scan.js';

export interface Member extends Package {
  /** From the root, with forward slashes. `.` for the root's own package. */
  path: string;
  stamp: string;
  /** Its manifest was past a limit on reading, so only its name is known. */
  isSkimmed?: boolean;
}

/** The same object is returned for as long as none of its files changes. */
export interface Workspace {
  root: string;
  rootPackage?: Member;
  /** Without the root's own package, in order of path. */
  members: Member[];
  broken: DataFile[];
}

const SKIMMED_BYTES = 1024;

const workspaces = new ScanCache<Workspace>('the packages of the monorepo');

/** The monorepo that `cwd` is in. With no layout, whichever kind is there. */
export async function findWorkspace(
  cwd: string,
  context: ScanContext,
  layout?: Layout,
): Promise<Workspace | undefined> {
  if (!layout) return (await findWorkspace(cwd, context, 'pnpm')) ?? findWorkspace(cwd, context, 'npm');
  const file = await findWorkspaceFile(realPathOf(cwd) ?? cwd, layout);
  if (file === undefined) return undefined;
  return workspaces.get(`${layout}:${file}`, context, (inputs, run) => scan(file, layout, inputs, run));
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

async function scan(file: string, layout: Layout, inputs: Inputs, run: ScanRun<Workspace>): Promise<Workspace> {
  const { matchDirectories, patternGroups } = await import('./workspace-globs.js');
  const root = dirname(file);
  const known = new Map(run.previous?.members.map((member) => [member.file, member]));
  const members = new Map<string, Member>();
  let largeBytes = 0;

  /** Why a manifest of this size is not to be read, if so. */
  function limitOn(size: number, isAtHand: boolean): string | undefined {
    const { largeManifestBytes: large, largeManifestsBytes: allLarge } = LIMITS;
    if (size > large && size <= LIMITS.manifestBytes && (largeBytes += size) > allLarge)
      return `a monorepo's manifests of over ${large} bytes share a limit of ${allLarge} bytes`;
    return size > LIMITS.manifestBytes || inputs.spend(size, isAtHand) ? undefined : OVER_READ_LIMIT;
  }

  async function readMember(directory: string, literal: boolean): Promise<Member | undefined> {
    for (const name of manifestNames(layout)) {
      const manifest = join(directory, name);
      const stamp = literal ? inputs.anchor(manifest) : inputs.addIfPresent(manifest);
      if (stamp === undefined) continue;
      const last = known.get(manifest);
      const atHand = last?.stamp === stamp && !last.isSkimmed ? last : undefined;
      const problem = limitOn(sizeIn(stamp), atHand !== undefined);
      if (atHand && !problem) return atHand;
      const path = relative(root, directory).replaceAll(sep, '/') || '.';
      const data = problem ? skim(manifest, problem) : await parseDataFile(manifest, layout === 'bun');
      return { ...packageOf(data), path, stamp, isSkimmed: problem !== undefined };
    }
    return undefined;
  }

  function collect(base: string, patterns: string[]): Promise<void> {
    return matchDirectories(base, patterns, inputs, async (directory, literal) => {
      const member = directory === root || members.has(directory) ? undefined : await readMember(directory, literal);
      if (!member) return;
      members.set(directory, member);
      if (layout === 'berry' && member.fields.workspaces)
        await collect(directory, patternsIn(member.fields.workspaces));
    });
  }

  inputs.anchor(file);
  const declaration = await parseDataFile(file, layout === 'bun');
  const rootPackage = await readMember(root, true);
  const soFar = (): Workspace => {
    const sorted = [...members.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
    return { root, rootPackage, members: sorted, broken: [declaration, ...sorted].filter(({ problem }) => problem) };
  };
  run.whenLate(soFar);
  const patterns = patternsIn(layout === 'pnpm' ? declaration.fields : declaration.fields.workspaces);
  for (const group of patternGroups(patterns, layout)) await collect(root, group);
  return soFar();
}

/** A manifest's name, if it stands before any nested object. */
function skim(file: string, problem: string): DataFile {
  const name = /^[^{]*\{[^{]*?"name"\s*:\s*"([^"\\]+)"/.exec(readBytes(file, 0, SKIMMED_BYTES).toString())?.[1];
  return { file, fields: name ? { name } : {}, problem };
}

/** A list, or an object with the list under `packages`. */
function patternsIn(value: unknown): string[] {
  const list: unknown = Array.isArray(value) ? value : fieldsOf(value).packages;
  return Array.isArray(list) ? list.filter((pattern) => typeof pattern === 'string' && pattern !== '') : [];
}
