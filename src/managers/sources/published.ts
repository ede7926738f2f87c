// Names of packages that need not be installed: the project's own first, then widely used ones, then the registry's.
import { entriesOf } from '../../base/directories.js';
import { catalogsAt } from '../../project/catalogs.js';
import { dependenciesOf } from '../../project/manifest.js';
import { splitVersion } from '../../registry/names.js';
import { fullStarterName, isNamedLikeStarter, shortStarterName, STARTERS } from '../../registry/starters.js';
import { type Candidate, matching } from '../../spec/answer.js';
import { firstOf } from '../../spec/first-of.js';
import { workspaceAt } from '../scope.js';
import { describeAsker } from './asker.js';
import { listFetchedByScripts } from './fetched-by-scripts.js';
import { isGlobal } from './is-global.js';
import { missingTypes } from './missing-types.js';
import { declaredBy, registeredLinks, usedNames } from './packages.js';
import type { ManagerQuery, NameSource, Offer } from './source.js';
import { listVersions } from './versions.js';
import { memberNames } from './workspaces.js';

const MAX_NAMES = 30;
const MAX_FOR_ONE_LETTER = 8;
const TARBALLS = ['tgz', 'tar.gz', 'tar'];
/** A path, an address, or `user/repository`. */
const NO_NAME = /^[.~/\\]|^[^@]*[/:\\]/;
/** One system's build of a native program, such as `sherif-linux-x64`. Its main package has the bin. */
const FOR_ONE_PLATFORM =
  /[-/](?:linux(?:musl)?|darwin|win32|windows|(?:free|open|net)bsd|android|sunos|aix|openharmony)[-_](?:x\d\d|\d\d|a(?:rm|md|arch)|ia32|ppc|s390|riscv|loong|mips|universal)/;

export const PUBLISHED_SOURCES: Record<string, NameSource> = {
  addable: async (query) =>
    NO_NAME.test(query.prefix) ? { candidates: [], files: true } : packageOrVersion(query, addable),
  async linkable(query) {
    const registered = matching(registeredLinks(query), query.prefix);
    return registered.length > 0 ? { candidates: registered } : (PUBLISHED_SOURCES.addable as NameSource)(query);
  },
  published: (query) =>
    packageOrVersion(query, async () => ({ candidates: [...(await ownNames(query)), ...(await widelyUsed(query))] })),
  starter: (query) => packageOrVersion(query, starters, fullStarterName),
  async catalog({ scope, manager }) {
    const { names } = await catalogsAt(scope.directory, manager.layout);
    return { candidates: names.map((value) => ({ value, group: 'catalogs' })) };
  },
};

/** For `npx` and `dlx`: `own`, what the project's scripts fetch, then the packages that may have something to run. */
export function fetchable(query: ManagerQuery, own: Candidate[]): Promise<Offer> {
  const mayRun = (name: string): boolean =>
    !name.startsWith('@types/') && !isNamedLikeStarter(name) && !FOR_ONE_PLATFORM.test(name);
  return packageOrVersion(query, async () => {
    const known = query.prefix.length > 1 ? starterCandidates((name) => name) : [];
    const others = (await widelyUsed(query, mayRun)).filter(({ value }) => !FOR_ONE_PLATFORM.test(value));
    return { candidates: [...own, ...(await listFetchedByScripts(query)), ...known, ...others] };
  });
}

async function packageOrVersion(
  query: ManagerQuery,
  names: (query: ManagerQuery) => Promise<Offer>,
  fullName = (typed: string): string => typed,
): Promise<Offer> {
  const [typed, version] = splitVersion(query.prefix);
  if (version === undefined) return { ...(await names(query)), keepOrder: true };
  const versions = await listVersions(fullName(typed), version, query);
  const candidates = versions.map((one) => ({ ...one, value: `${typed}@${one.value}` }));
  return { candidates, keepOrder: true, files: /^(?:file|link|portal):/.test(version) };
}

async function addable(query: ManagerQuery): Promise<Offer> {
  const { scope, parsed, prefix, context } = query;
  const [only] = scope.packages.length === 1 && !isGlobal(query) ? scope.packages : [];
  const held = new Set(only ? dependenciesOf(only).map(([name]) => name) : []);
  const left = new Set([only?.name, ...parsed.positionals]);
  const all = matching(
    [...(await missingTypes(query)), ...(await ownNames(query)), ...(await widelyUsed(query))],
    prefix,
  ).filter(({ value }) => !left.has(value));
  const ordered = [...all.filter(({ value }) => !held.has(value)), ...all.filter(({ value }) => held.has(value))];
  const candidates = context.forMenu && prefix.length < 2 ? firstOf(ordered, MAX_NAMES, ({ value }) => value) : ordered;
  const isLocal = (): boolean =>
    entriesOf(scope.directory).some(
      (entry) =>
        entry.name.startsWith(prefix) &&
        (entry.isDirectory() || TARBALLS.some((suffix) => entry.name.endsWith(`.${suffix}`))),
    );
  // `npm install vendor/x.tgz` needs no `./`, so a name must not hide a folder that starts the same way.
  return { candidates, files: prefix !== '' && candidates.length > 0 && isLocal() ? { extensions: TARBALLS } : true };
}

/** The monorepo's packages, its catalogs, and what any of its packages depends on. */
async function ownNames({ scope, manager, context }: ManagerQuery): Promise<Candidate[]> {
  const workspace = await workspaceAt(scope.directory, manager.layout, context);
  if (!workspace) return declaredBy(scope.packages);
  const { entries } = await catalogsAt(scope.directory, manager.layout);
  const catalogued = entries.map(({ name, range }) => ({ value: name, description: range, group: 'catalogs' }));
  return [...memberNames(workspace), ...catalogued, ...usedNames(workspace)];
}

async function starters(query: ManagerQuery): Promise<Offer> {
  const { prefix } = query;
  if (NO_NAME.test(prefix)) return { candidates: [], files: true };
  const known = matching(starterCandidates(shortStarterName), prefix);
  const found = prefix.length > 1 && !/^@[^/]*$/.test(prefix) ? await searched(fullStarterName(prefix), query) : [];
  const libraries = new Set(found.length > 0 ? await popularNames(fullStarterName(prefix)) : []);
  const further = found.filter(({ value }) => isNamedLikeStarter(value) && !libraries.has(value));
  const candidates = [...known, ...further.map((one) => ({ ...one, value: shortStarterName(one.value) }))];
  return { candidates: query.context.forMenu ? firstOf(candidates, MAX_NAMES, ({ value }) => value) : candidates };
}

function starterCandidates(spelling: (name: string) => string): Candidate[] {
  return Object.entries(STARTERS).map(([name, description]) => ({
    value: spelling(name),
    description,
    group: 'starters',
  }));
}

/** `fits` sorts out the popular names. One that it rejects stays out when the registry finds it too. */
async function widelyUsed(query: ManagerQuery, fits: (name: string) => boolean = () => true): Promise<Candidate[]> {
  const { prefix } = query;
  if (prefix === '' || NO_NAME.test(prefix)) return [];
  const [found, all] = await Promise.all([prefix.length > 1 ? searched(prefix, query) : [], popularNames(prefix)]);
  const names = firstOf(all.filter(fits), prefix.length > 1 ? MAX_NAMES : MAX_FOR_ONE_LETTER, (name) => name);
  // A name that is typed in full must be there, or a TAB would make a longer one of it.
  const exact = all.includes(prefix) && fits(prefix) ? [prefix] : [];
  const further = found.filter(({ value }) => fits(value) || !all.includes(value));
  return [...[...names, ...exact].map((value) => ({ value })), ...further.slice(0, MAX_NAMES)].map((one) => ({
    ...one,
    group: 'packages',
  }));
}

// Asking the module loader again would cost a good part of a warm TAB.
let popular: typeof import('../../registry/popular.js') | undefined;

async function popularNames(prefix: string): Promise<string[]> {
  return (popular ??= await import('../../registry/popular.js')).popularNames(prefix);
}

async function searched(prefix: string, query: ManagerQuery): Promise<Candidate[]> {
  const { context } = query;
  if (!context.settings.registry) return [];
  const startedAt = performance.now();
  const { searchFor } = await import('../../registry/packages.js');
  return matching(await searchFor(prefix, await describeAsker(query), context, startedAt), prefix);
}
