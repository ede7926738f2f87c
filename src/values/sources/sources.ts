import { resolve } from 'node:path';
import { objectId } from '../../base/object-id.js';
import { Inputs } from '../../project/inputs.js';
import { nearestPackage, scriptsOf } from '../../project/manifest.js';
import { dependencyNames, projectDirectories } from '../../project/project-files.js';
import { ScanCache, type ScanRun } from '../../project/scan.js';
import type { FileSource, ListingSource, NamesSource, ProjectSource, ValueSource } from '../../spec/overlay.js';
import { listFromTool } from '../../tools/ask.js';
import { valuesIn } from '../flag-values.js';
import { capturesOf, listOf } from '../patterns.js';
import { Documents, sentencesOf } from './documents.js';
import { filesAt } from './files.js';
import { type RawValue, shaped, type SourceValue } from './finding.js';
import { findPackages, type Packages } from './packages.js';
import { pathsFitting } from './paths.js';
import type { SourceQuery } from './query.js';
import { type SourceContext, SourceReader } from './reader.js';

interface Scanned {
  findings: Map<ValueSource, SourceValue[]>;
  notes: string[];
}

const scans = new ScanCache<Scanned>("the project's config files");

/** What the sources give that starts with the typed word and agrees with the rest of the line. */
export async function readSources(sources: ValueSource[], query: SourceQuery): Promise<SourceValue[]> {
  const packages = sources.some(needsPackages) ? await findPackages(query.overlay.packages, query.context) : undefined;
  const scanned = await scan(sources, query, packages);
  const agrees = await agreementWith(query, packages);
  let findings: SourceValue[] = [];
  for (const source of sources) {
    if (source.fallback && findings.length > 0) continue;
    const all =
      scanned?.findings.get(source) ?? shaped(source, narrowed(await lookUp(source, query, packages), source, query));
    findings = findings.concat(all.filter((one) => one.candidate.value.startsWith(query.typed) && agrees(one)));
  }
  return findings;
}

/** Spares shaping thousands of names that cannot fit. */
function narrowed(found: RawValue[], { match, value }: ValueSource, { typed }: SourceQuery): RawValue[] {
  return match === undefined && value === undefined ? found.filter(({ name }) => name.startsWith(typed)) : found;
}

function needsPackages(source: ValueSource): boolean {
  if ('project' in source) return source.project === 'packages' || source.project === 'selectors';
  return 'in' in source && (source.in === 'packages' || source.in === 'root');
}

/** A value's files are read in one scan, which is kept until one of them changes. */
async function scan(
  sources: ValueSource[],
  query: SourceQuery,
  packages: Packages | undefined,
): Promise<Scanned | undefined> {
  const { context, tool } = query;
  const read = sources.filter((source): source is FileSource | NamesSource => 'file' in source || 'names' in source);
  if (read.length === 0) return undefined;
  const needsDependencies = read.some((source) => typeof source.in === 'object' && 'installed' in source.in);
  const around = {
    directories: projectDirectories(context),
    dependencies: needsDependencies ? await dependencyNames(context) : undefined,
  };
  const typedFiles = new Map(read.flatMap((source) => typedFilesOf(source, query)));
  const key = JSON.stringify([objectId(sources), objectId(packages), around, tool.target, [...typedFiles.values()]]);
  const scanned = await scans.get(key, context, (inputs, run) =>
    readAll(
      read,
      { ...around, tool: tool.owner, typedFiles, root: packages?.root, packages: packages?.members },
      inputs,
      run,
    ),
  );
  for (const sentence of scanned.notes) context.note(sentence);
  return scanned;
}

async function readAll(
  sources: (FileSource | NamesSource)[],
  around: SourceContext,
  inputs: Inputs,
  { whenLate }: ScanRun<Scanned>,
): Promise<Scanned> {
  const documents = new Documents(inputs);
  const reader = new SourceReader(around, documents);
  const names = around.packages && new Set(around.packages.map(({ name }) => name));
  const findings: Scanned['findings'] = new Map(sources.map((source) => [source, []]));
  whenLate(() => ({ findings: new Map(findings), notes: [] }));
  for (const source of sources) {
    // A tool's own cache may still speak of a package that is gone.
    const isCurrent = ({ captures }: SourceValue): boolean =>
      !names || !captures.package || names.has(captures.package);
    findings.set(source, (await reader.read(source)).filter(isCurrent));
  }
  return { findings, notes: sentencesOf(documents.problems) };
}

function typedFilesOf(source: FileSource | NamesSource, query: SourceQuery): [FileSource | NamesSource, string][] {
  const typed = valuesIn(query.words.slice(0, -1), 'flag' in source ? listOf(source.flag) : []).at(-1);
  const outer = typeof source.in === 'object' && 'file' in source.in ? typedFilesOf(source.in, query) : [];
  return typed ? [[source, resolve(query.context.cwd, typed)], ...outer] : outer;
}

/** After `nx build`, only what has the task `build`; after `--filter web`, only what is in that package. */
async function agreementWith(
  { bound, context }: SourceQuery,
  packages?: Packages,
): Promise<(finding: SourceValue) => boolean> {
  const allowed = new Map([...bound].map(([part, values]) => [part, new Set<string | undefined>(values)]));
  const selectors = bound.get('selector');
  if (selectors && packages?.workspace && !allowed.has('package')) {
    const { applySelectors } = await import('../../managers/selectors.js');
    allowed.set(
      'package',
      new Set(applySelectors(selectors, packages.workspace, context.cwd, 'pnpm').map(({ name }) => name)),
    );
  }
  const rules = [...allowed];
  return ({ captures }) =>
    rules.every(([part, values]) => !Object.hasOwn(captures, part) || values.has(captures[part]));
}

async function lookUp(source: ValueSource, query: SourceQuery, packages: Packages | undefined): Promise<RawValue[]> {
  if ('paths' in source) return pathsFitting(source, query.typed, query.context);
  if ('run' in source) return listed(source, query);
  if ('project' in source) return ofProject(source, query, packages);
  const patterns = 'dependencies' in source ? source.dependencies : [];
  return (await dependencyNames(query.context)).flatMap((dependency) => {
    const captures = capturesOf(patterns, dependency);
    const name = captures?.name ?? dependency;
    return captures ? [{ name, captures, description: name === dependency ? undefined : dependency }] : [];
  });
}

async function listed({ run, watch = [] }: ListingSource, { tool, context }: SourceQuery): Promise<RawValue[]> {
  const watched = filesAt(context.cwd, watch, new Inputs()).map(({ path }) => path);
  const lines = (await listFromTool(tool, run, watched, context))?.split('\n') ?? [];
  return lines.map((line) => ({ name: line.trim() }));
}

async function ofProject(
  { project }: ProjectSource,
  { context, typed }: SourceQuery,
  packages?: Packages,
): Promise<RawValue[]> {
  if (project === 'scripts') {
    const owner = await nearestPackage(context.cwd);
    return (owner ? scriptsOf(owner) : []).map(([name, description]) => ({ name, description }));
  }
  if (project === 'tools') {
    const { toolCandidates } = await import('../../managers/toolboxes.js');
    return (await toolCandidates(context)).map(({ value, description }) => ({ name: value, description }));
  }
  if (project === 'selectors' && packages?.workspace) {
    const { selectorCandidates } = await import('../../managers/sources/workspaces.js');
    // Only pnpm itself takes a name without its scope, or the root's name.
    const selectors = selectorCandidates(packages.workspace, typed, context.cwd, false);
    return selectors.map(({ value, description }) => ({ name: value, description }));
  }
  return (packages?.members ?? []).map(({ name, path }) => ({
    name,
    captures: { package: name },
    description: path,
  }));
}
