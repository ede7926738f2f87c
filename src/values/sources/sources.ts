// Turns an overlay's value sources into candidates.
import { resolve } from 'node:path';
import { objectId } from '../../base/object-id.js';
import { listGitRefs } from '../../project/git-refs.js';
import { Inputs } from '../../project/inputs.js';
import { nearestPackage } from '../../project/manifest.js';
import { commandsOnPath } from '../../project/path-commands.js';
import { dependencyNames, projectDirectories } from '../../project/project-files.js';
import { ScanCache, type ScanRun } from '../../project/scan.js';
import { describeScript, isHook, isNote, scriptsOf } from '../../project/scripts.js';
import type { Candidate } from '../../spec/answer.js';
import { firstOf } from '../../spec/first-of.js';
import type {
  FileSource,
  ListingSource,
  NamesSource,
  ProjectSource,
  TestsSource,
  ValueSource,
} from '../../spec/overlay.js';
import { listFromTool } from '../../tools/ask.js';
import { valuesIn } from '../flag-values.js';
import { capturesOf, listOf, namesIn } from '../patterns.js';
import { Documents, sentencesOf } from './documents.js';
import { filesAt } from './files.js';
import { type RawValue, shaped, type SourceValue } from './finding.js';
import { findPackages, type Packages } from './packages.js';
import { pathsFitting } from './paths.js';
import { type SourceQuery, wordTest } from './query.js';
import { type SourceContext, SourceReader } from './reader.js';
import { findTestFiles } from './test-files.js';

interface Scanned {
  findings: Map<ValueSource, SourceValue[]>;
  notes: string[];
}

const MAX_LISTED = 500;

const scans = new ScanCache<Scanned>("the project's config files");

/** What the sources give that fits the typed word and agrees with the rest of the line. */
export async function readSources(listed: ValueSource[], query: SourceQuery): Promise<SourceValue[]> {
  const { bound } = query;
  const isGiven = (parts: ValueSource['needs']): boolean => listOf(parts).some((part) => bound.has(part));
  const sources = listed.filter(({ needs, unless }) => (needs === undefined || isGiven(needs)) && !isGiven(unless));
  const packages = sources.some(needsPackages) ? await findPackages(query.overlay.packages, query.context) : undefined;
  const scanned = await scan(sources, query, packages);
  const fitsWord = wordTest(query);
  let findings: SourceValue[] = [];
  for (const source of sources) {
    if (source.fallback && findings.length > 0) continue;
    const agrees = await agreementWith(await withGiven(source, query), packages);
    const own =
      scanned?.findings.get(source) ??
      shaped(source, narrowed(await lookUp(source, query, packages), source, fitsWord));
    const all = source.after ? await putAfter(source.after, own, query) : own;
    findings = findings.concat(all.filter((one) => fitsWord(one.candidate.value) && agrees(one)));
  }
  return findings;
}

/** Each finding behind each value of `sources` that the typed word agrees with. */
async function putAfter(sources: ValueSource[], findings: SourceValue[], query: SourceQuery): Promise<SourceValue[]> {
  const { typed } = query;
  const found = findings.length > 0 ? await readSources(sources, { ...query, typed: '' }) : [];
  return [...new Set(found.map(({ candidate }) => candidate.value))]
    .filter((head) => head.startsWith(typed) || typed.startsWith(head))
    .flatMap((head) =>
      findings.map((one) => ({ ...one, candidate: { ...one.candidate, value: head + one.candidate.value } })),
    );
}

/** Keeps the names that fit the word, and at most a long menu of tests or paths, so that the rest need not be shaped. */
function narrowed(found: RawValue[], source: ValueSource, fitsWord: (value: string) => boolean): RawValue[] {
  if (source.match !== undefined || source.value !== undefined || source.after) return found;
  const fitting = found.filter(({ name }) => fitsWord(name));
  return 'tests' in source || 'paths' in source ? firstOf(fitting, MAX_LISTED, ({ name }) => name) : fitting;
}

/** Adds the parts that the source's `given` finds, such as a target's executor. If it finds none, the source gives nothing. */
async function withGiven({ given }: ValueSource, query: SourceQuery): Promise<SourceQuery> {
  if (!given) return query;
  const found = await readSources(given, { ...query, typed: '' });
  const parts = given.flatMap(({ match }) => namesIn(match));
  const added = parts.map((part): [string, string[]] => [part, found.flatMap(({ captures }) => captures[part] ?? [])]);
  return { ...query, bound: new Map([...query.bound, ...added]) };
}

function needsPackages(source: ValueSource): boolean {
  if ('project' in source) return source.project === 'packages' || source.project === 'selectors';
  return 'in' in source && (source.in === 'packages' || source.in === 'root');
}

function looksInInstalled({ in: place }: FileSource | NamesSource): boolean {
  return typeof place === 'object' && ('installed' in place || looksInInstalled(place));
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
  const needsDependencies = read.some(looksInInstalled);
  const around = {
    directories: projectDirectories(context),
    dependencies: needsDependencies ? await dependencyNames(context) : undefined,
  };
  const typedFiles = new Map(read.flatMap((source) => typedFilesOf(source, query)));
  const key = JSON.stringify([read.map(objectId), objectId(packages), around, tool.target, [...typedFiles.values()]]);
  const scanned = await scans.get(key, context, (inputs, run) =>
    readAll(
      read,
      { ...around, tool: tool.owner, typedFiles, root: packages?.root, packages: packages?.members },
      inputs,
      run,
    ),
  );
  for (const sentence of scanned.notes) context.note(sentence, {});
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
  if ('paths' in source) return pathsFitting(source, query);
  if ('tests' in source) return ofTests(source, query);
  if ('run' in source) return runListing(source, query);
  if ('project' in source) return ofProject(source, query, packages);
  const patterns = 'dependencies' in source ? source.dependencies : [];
  return (await dependencyNames(query.context)).flatMap((dependency) => {
    const captures = capturesOf(patterns, dependency);
    const name = captures?.name ?? dependency;
    return captures ? [{ name, captures, description: name === dependency ? undefined : dependency }] : [];
  });
}

let testNames: typeof import('./test-names.js') | undefined;

async function ofTests({ tests }: TestsSource, query: SourceQuery): Promise<RawValue[]> {
  const rules = query.overlay.tests;
  if (!rules || query.context.inSeveralDirectories) return [];
  if (tests === 'files') return pathsFitting({ paths: rules.files }, query, () => findTestFiles(rules, query));
  const tree = await findTestFiles(rules, query);
  testNames ??= await import('./test-names.js');
  return (await testNames.findTestNames(tree, query))[tests];
}

async function runListing({ run, watch = [] }: ListingSource, { tool, context }: SourceQuery): Promise<RawValue[]> {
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
    if (!owner) return [];
    return scriptsOf(owner).map(([name, body]) => ({
      name,
      description: describeScript(owner, name) ?? body,
      minor: isNote(name) || (context.forMenu && isHook(owner, name)),
    }));
  }
  if (project === 'refs') return (await listGitRefs(context.cwd, context)).map(rawValueOf);
  if (project === 'commands') return typed ? commandsOnPath(typed, context.env).map((name) => ({ name })) : [];
  if (project === 'tools') {
    const { toolCandidates } = await import('../../managers/toolboxes.js');
    return (await toolCandidates(context)).map(rawValueOf);
  }
  if (project === 'selectors' && packages?.workspace) {
    const { refSelectors, selectorCandidates } = await import('../../managers/sources/workspaces.js');
    // Only pnpm itself takes a name without its scope, or the root's name.
    const refs = await refSelectors(typed, context.cwd, context);
    return (refs ?? selectorCandidates(packages.workspace, typed, context.cwd, false)).map(rawValueOf);
  }
  return (packages?.members ?? []).map(({ name, path }) => ({
    name,
    captures: { package: name },
    description: path,
  }));
}

function rawValueOf({ value, ...rest }: Candidate): RawValue {
  return { name: value, ...rest };
}
