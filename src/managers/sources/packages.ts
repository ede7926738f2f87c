import { findUpSync } from 'find-up';
import { join } from 'node:path';
import { realPathOf, upwardFrom } from '../../base/directories.js';
import { isSecretName } from '../../base/secrets.js';
import { isObject, readDataFile } from '../../project/data-file.js';
import { installedIn, installedPackages } from '../../project/installed.js';
import { dependenciesOf, type Package, packageOf, textEntries, withoutScope } from '../../project/manifest.js';
import { readPnpMap } from '../../project/pnp-map.js';
import { splitVersion } from '../../registry/names.js';
import { type Candidate, matching } from '../../spec/answer.js';
import { everyPackage, isOn, perWorkspace, workspaceAt } from '../scope.js';
import { isGlobal } from './is-global.js';
import type { ManagerQuery, NameSource, Offer } from './source.js';
import { listVersions } from './versions.js';

const GROUP = 'dependencies';

const dependency: NameSource = async (query) => {
  // `npm link <name>` saves no dependency, and `npm unlink` is another name for `npm uninstall`.
  const undoesLinks = query.parsed.command.name === 'uninstall' && !isGlobal(query);
  const [declared, linked] = await Promise.all([listDependencies(query), undoesLinks ? listLinked(query) : []]);
  return notYetTyped([...declared, ...linked], query);
};

/** Dependencies of dependencies are many, so they come in only when no direct one fits. */
const installed: NameSource = async (query) => {
  const direct = await dependency(query);
  if (matching(direct.candidates, query.prefix).length > 0 || query.prefix === '' || isGlobal(query)) return direct;
  const all = notYetTyped(installedNames(query.scope.directory).map(candidateOf), query);
  return direct.innerMatches?.length ? { ...all, innerMatches: direct.innerMatches } : all;
};

export const PACKAGE_SOURCES: Record<string, NameSource> = {
  dependency,
  installed,
  'dependency-at-version': atVersion(dependency),
  'installed-at-version': atVersion(installed),

  /** `yarn up` takes any workspace's dependency, and with `--recursive` any package at all. */
  'project-dependency': atVersion(async (query) => {
    if (isOn(query.parsed, '--recursive')) return installed(query);
    const workspace = await workspaceAt(query.scope.directory, query.manager.layout, query.context);
    return notYetTyped(workspace ? usedNames(workspace) : await listDependencies(query), query);
  }),

  registered: (query) => notYetTyped(registeredLinks(query), query),
  'registered-or-directory': (query) => ({
    ...notYetTyped(registeredLinks(query), query),
    files: { directories: true },
  }),
  linked: async (query) => notYetTyped(await listLinked(query), query),

  field: (query) => notYetTyped(fields(query), query),
  'field-assignment': (query) => ({
    candidates: fields(query).map((field) => ({ ...field, value: `${field.value}=` })),
  }),
};

/** After `name@`, that package's versions. */
function atVersion(names: NameSource): NameSource {
  return async (query) => {
    const [name, version] = splitVersion(query.prefix);
    if (version === undefined) return names(query);
    const versions = await listVersions(name, version, query);
    return { candidates: versions.map((one) => ({ ...one, value: `${name}@${one.value}` })), keepOrder: true };
  };
}

/** The links in `node_modules` that are not the monorepo's own, and those that Yarn 2+ writes into `resolutions`. */
async function listLinked({ scope, manager, context }: ManagerQuery): Promise<Candidate[]> {
  const workspace = await workspaceAt(scope.directory, manager.layout, context);
  const members = new Set(workspace?.members.map(({ name }) => name));
  const owners = [...scope.packages, ...(workspace?.rootPackage ? [workspace.rootPackage] : [])];
  const names = owners.flatMap(({ directory, fields: { resolutions } }) => [
    ...linksIn(join(directory, 'node_modules')).map(({ value }) => value),
    ...textEntries(resolutions).flatMap(([name, range]) => (range.startsWith('portal:') ? name : [])),
  ]);
  return names.filter((name) => !members.has(name)).map(candidateOf);
}

function installedNames(directory: string): string[] {
  const hook = findUpSync('.pnp.cjs', { cwd: directory });
  if (hook === undefined)
    return [...upwardFrom(directory)].flatMap((above) => installedIn(join(above, 'node_modules')));
  return [...(readPnpMap(hook)?.dependencies.values() ?? [])].flatMap((byName) => [...byName.keys()]);
}

export function registeredLinks({ manager, context, parsed }: ManagerQuery): Candidate[] {
  const directory = manager.linkDirectory?.(context, parsed);
  return directory === undefined ? [] : linksIn(directory);
}

/** The packages that are links to a directory elsewhere. A link into a `node_modules` is only part of an install's layout. */
function linksIn(modules: string): Candidate[] {
  const real = realPathOf(modules);
  if (real === undefined) return [];
  return installedPackages(modules).flatMap(({ name, path, visible }) => {
    const target = visible ? realPathOf(path) : undefined;
    const isLink = target !== undefined && target !== join(real, name) && !target.includes('node_modules');
    return isLink ? [{ value: name, description: target, group: 'links' }] : [];
  });
}

async function listDependencies(query: ManagerQuery): Promise<Candidate[]> {
  if (!isGlobal(query)) return declaredBy(query.scope.packages);
  const directories = query.manager.globalDirectories?.(query.context, query.parsed) ?? [];
  return (await Promise.all(directories.map(globalPackagesIn))).flat();
}

async function globalPackagesIn(directory: string): Promise<Candidate[]> {
  const manifest = await readDataFile(join(directory, 'package.json'));
  return manifest ? declaredBy([packageOf(manifest)]) : installedIn(join(directory, 'node_modules')).map(candidateOf);
}

export const usedNames = perWorkspace((workspace) => matching(declaredBy(everyPackage(workspace)), ''));

export function declaredBy(packages: readonly Package[]): Candidate[] {
  return packages.flatMap(dependenciesOf).map(([value, range]) => ({ value, description: range, group: GROUP }));
}

function candidateOf(value: string): Candidate {
  return { value, group: GROUP };
}

/** Without the names that the line has already. A scoped name also matches by its bare name: `slug` for `@a/slugify`. */
function notYetTyped(all: Candidate[], { parsed, prefix }: ManagerQuery): Offer {
  const typed = new Set(parsed.positionals);
  const candidates = all.filter(({ value }) => !typed.has(value));
  const byBareName = candidates.filter(
    ({ value }) => prefix !== '' && value.startsWith('@') && withoutScope(value).startsWith(prefix),
  );
  return { candidates, innerMatches: matching(byBareName, '') };
}

/** The manifest's keys, one level below the dots that were typed. */
function fields({ scope, prefix }: ManagerQuery): Candidate[] {
  const path = prefix.split('.').slice(0, -1);
  return scope.packages.flatMap((owner) => {
    const parent = path.reduce<unknown>((value, key) => (isObject(value) ? value[key] : undefined), owner.fields);
    return Object.entries(isObject(parent) ? parent : {}).map(([key, value]) => ({
      value: [...path, key].join('.'),
      // A script may be called `token`, and its body is checked like any description.
      description: typeof value === 'string' && (path[0] === 'scripts' || !isSecretName(key)) ? value : undefined,
      group: 'fields',
    }));
  });
}
