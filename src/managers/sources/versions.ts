import { catalogsAt } from '../../project/catalogs.js';
import { readInstalledVersion } from '../../project/installed-versions.js';
import { type Candidate, matching } from '../../spec/answer.js';
import { firstOf } from '../../spec/first-of.js';
import { toolDirectories } from '../invocation.js';
import { everyPackage, workspaceAt } from '../scope.js';
import { describeAsker } from './asker.js';
import { isGlobal } from './is-global.js';
import type { ManagerQuery } from './source.js';

const MAX_VERSIONS = 30;
const MAX_TAGS = 10;

/** What may follow `name@`, where `typed` is the part of it that is there already. */
export async function listVersions(name: string, typed: string, query: ManagerQuery): Promise<Candidate[]> {
  const { scope, manager, context } = query;
  const startedAt = performance.now();
  const member = everyPackage(await workspaceAt(scope.directory, manager.layout, context)).find(
    (one) => one.name === name,
  );
  const adds = query.values.some(({ source }) => source === 'addable');
  const own = adds ? [...(member ? workspaceRanges(query) : []), ...(await catalogRanges(name, typed, query))] : [];
  if (typed.includes(':') || member?.fields.private) return own;

  const { findReleases } = await import('../../registry/packages.js');
  const { tags, versions } = await findReleases(name, await describeAsker(query), context, startedAt);
  const named = Object.entries({ latest: undefined, ...tags }).map(([value, description]) => ({
    value,
    description,
    group: 'tags',
  }));
  const [operator = ''] = /^[\^~]/.exec(typed) ?? [];
  const numbered = matching(
    versions.map((version) => ({ value: operator + version, group: 'versions' })),
    typed,
  );
  const stable = numbered.filter(({ value }) => !value.includes('-'));
  const few = (candidates: Candidate[], count: number): Candidate[] => firstOf(candidates, count, ({ value }) => value);
  const installed = (await readInstalledVersions(name, query)).map((version) => ({
    value: operator + version,
    description: 'installed',
    group: 'versions',
  }));
  const newest = few(stable.length > 0 ? stable : numbered, MAX_VERSIONS).map(
    (one) => installed.find(({ value }) => value === one.value) ?? one,
  );
  return [...own, ...few(matching(named, typed), MAX_TAGS), ...newest, ...installed];
}

/** One for each package that the line acts on, or the global one. */
async function readInstalledVersions(name: string, query: ManagerQuery): Promise<string[]> {
  const { scope, manager, context, parsed } = query;
  const directories = isGlobal(query) ? (manager.globalDirectories?.(context, parsed) ?? []) : toolDirectories(scope);
  const versions = await Promise.all(directories.map((directory) => readInstalledVersion(name, directory)));
  return [...new Set(versions.filter((version) => version !== undefined))];
}

/** npm and Yarn 1 have no such protocol. */
function workspaceRanges({ manager, prefix }: ManagerQuery): Candidate[] {
  const operators = manager.layout === 'npm' ? [] : prefix.includes('@workspace:') ? ['*', '^', '~'] : ['*'];
  return operators.map((operator) => ({
    value: `workspace:${operator}`,
    description: 'The copy in this monorepo',
    group: 'workspaces',
  }));
}

/** The catalogs that hold the package. When none does, all of them, once the word plainly asks for one. */
async function catalogRanges(name: string, typed: string, { scope, manager }: ManagerQuery): Promise<Candidate[]> {
  const { names, entries } = await catalogsAt(scope.directory, manager.layout);
  const candidateOf = (catalog: string, description?: string): Candidate => ({
    value: `catalog:${catalog}`,
    description,
    group: 'catalogs',
  });
  const holding = matching(
    entries.filter((entry) => entry.name === name).map(({ catalog, range }) => candidateOf(catalog, range)),
    typed,
  );
  const all = [...(entries.some(({ catalog }) => catalog === '') ? [''] : []), ...names];
  return holding.length > 0 || !typed.startsWith('cat') ? holding : all.map((catalog) => candidateOf(catalog));
}
