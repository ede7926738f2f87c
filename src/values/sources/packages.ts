import { basename, dirname, join, relative } from 'node:path';
import type { Context } from '../../base/context.js';
import { objectId } from '../../base/object-id.js';
import { statOf } from '../../base/stamp.js';
import { projectDirectories } from '../../project/project-files.js';
import { ScanCache, type ScanRun } from '../../project/scan.js';
import { findWorkspace, type Workspace } from '../../project/workspace.js';
import type { FileSource, PackageRules } from '../../spec/overlay.js';
import { listOf } from '../patterns.js';
import { Documents, sentencesOf } from './documents.js';
import { SourceReader } from './reader.js';
import { walk } from './walk.js';

/** A monorepo as one tool sees it. The same object is returned until one of its files changes. */
export interface Packages {
  root: string;
  /** A project that is no monorepo has its one package here. */
  members: { name: string; directory: string; path: string }[];
  workspace?: Workspace;
  notes: string[];
}

const MAX_DIRECTORIES = 20_000;
const MANIFEST_NAME: FileSource = { file: 'package.json', path: 'name' };

const scans = new ScanCache<Packages>("a tool's packages");

export async function findPackages(rules: PackageRules | undefined, context: Context): Promise<Packages> {
  const directories = projectDirectories(context);
  const nearestWith = (names: string[]): string | undefined =>
    directories.find((directory) => names.some((name) => statOf(join(directory, name))));
  const marked = nearestWith(listOf(rules?.root));
  const workspace = await findWorkspace(marked ?? context.cwd, context);
  const root = marked ?? workspace?.root ?? nearestWith(['package.json']) ?? context.cwd;
  const key = `${root}:${objectId(rules)}:${objectId(workspace)}`;
  // A search for marked packages from an arbitrary directory could read the whole disk.
  const applying = marked === undefined ? undefined : rules;
  const found = await scans.get(`${key}:${marked}`, context, (inputs, run) =>
    scan(root, applying, workspace, new Documents(inputs), run),
  );
  for (const sentence of found.notes) context.note(sentence, {});
  return found;
}

async function scan(
  root: string,
  rules: PackageRules | undefined,
  workspace: Workspace | undefined,
  documents: Documents,
  { whenLate }: ScanRun<Packages>,
): Promise<Packages> {
  const members: Packages['members'] = [];
  whenLate(() => ({ root, members: [...members], workspace, notes: [] }));
  const reader = new SourceReader({ directories: [root], root }, documents);
  const known = new Map(workspace?.members.map(({ directory, name }) => [directory, name]));
  const directories = new Set([
    ...known.keys(),
    ...(rules ? await furtherPackages(root, rules, reader, documents) : []),
  ]);
  if (directories.size === 0) directories.add(root);

  for (const directory of directories) {
    await documents.inputs.pause();
    let name: string | undefined;
    for (const source of [...(rules?.namedBy ?? []), ...(known.has(directory) ? [] : [MANIFEST_NAME])]) {
      name ??= (await reader.valuesAt({ directory }, source))[0]?.name;
    }
    members.push({
      name: name ?? known.get(directory) ?? basename(directory),
      directory,
      path: relative(root, directory),
    });
  }
  for (const { file, problem = '' } of workspace?.broken ?? []) documents.problems.set(file, problem);
  return { root, members, workspace, notes: sentencesOf(documents.problems) };
}

async function furtherPackages(
  root: string,
  { listedIn, markedBy, rootMarkedBy }: PackageRules,
  reader: SourceReader,
  documents: Documents,
): Promise<string[]> {
  const { inputs } = documents;
  const listed = listedIn ? (await reader.listedBy(listedIn)).map(({ directory }) => directory) : [];
  // A package's own sources are its largest part, and hold no further package.
  const files = markedBy
    ? (await walk(root, inputs, { maxDirectories: MAX_DIRECTORIES, skipped: ['src', 'tmp'] })).files
    : [];
  const keys = rootMarkedBy ? await reader.valuesAt({ directory: root }, { file: 'package.json', path: '*' }) : [];
  return [
    ...(keys.some(({ name }) => name === rootMarkedBy) ? [root] : []),
    ...listed.filter((directory) => inputs.addIfPresent(join(directory, 'package.json'))),
    ...files.filter((file) => basename(file) === markedBy).map((file) => dirname(join(root, file))),
  ];
}
