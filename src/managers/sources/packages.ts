import { join } from 'node:path';
import { upwardFrom } from '../../base/directories.js';
import { isObject, readDataFile } from '../../project/data-file.js';
import { installedIn } from '../../project/installed.js';
import { dependenciesOf, type Package, packageOf } from '../../project/manifest.js';
import { type Candidate, matching } from '../../spec/answer.js';
import { everyPackage, isOn, perWorkspace, workspaceAt } from '../scope.js';
import type { ManagerQuery, NameSource, Offer } from './source.js';

const GROUP = 'dependencies';

export const PACKAGE_SOURCES: Record<string, NameSource> = {
  dependency: async (query) => notYetTyped(await dependencies(query), query),

  /** Dependencies of dependencies are many, so they come in only when no direct one fits. */
  async installed(query) {
    const direct = matching(await dependencies(query), query.prefix);
    if (direct.length > 0 || query.prefix === '' || isGlobal(query)) return notYetTyped(direct, query);
    const modules = [...upwardFrom(query.scope.directory)].map((directory) => join(directory, 'node_modules'));
    return notYetTyped(modules.flatMap(installedIn).map(candidateOf), query);
  },

  async 'project-dependency'(query) {
    const workspace = await workspaceAt(query.scope.directory, query.manager.layout, query.context);
    return notYetTyped(workspace ? usedNames(workspace) : await dependencies(query), query);
  },

  field: (query) => notYetTyped(fields(query), query),
  'field-assignment': (query) => ({
    candidates: fields(query).map((field) => ({ ...field, value: `${field.value}=` })),
  }),
};

async function dependencies(query: ManagerQuery): Promise<Candidate[]> {
  if (!isGlobal(query)) return declaredBy(query.scope.packages);
  const directories = query.manager.globalDirectories?.(query.context, query.parsed) ?? [];
  return (await Promise.all(directories.map(globalPackagesIn))).flat();
}

async function globalPackagesIn(directory: string): Promise<Candidate[]> {
  const manifest = await readDataFile(join(directory, 'package.json'));
  return manifest ? declaredBy([packageOf(manifest)]) : installedIn(join(directory, 'node_modules')).map(candidateOf);
}

export function isGlobal({ parsed }: ManagerQuery): boolean {
  return isOn(parsed, '--global') || parsed.path[1]?.name === 'global';
}

export const usedNames = perWorkspace((workspace) => matching(declaredBy(everyPackage(workspace)), ''));

export function declaredBy(packages: readonly Package[]): Candidate[] {
  return packages.flatMap(dependenciesOf).map(([value, range]) => ({ value, description: range, group: GROUP }));
}

function candidateOf(value: string): Candidate {
  return { value, group: GROUP };
}

function notYetTyped(candidates: Candidate[], { parsed }: ManagerQuery): Offer {
  const typed = new Set(parsed.positionals);
  return { candidates: candidates.filter(({ value }) => !typed.has(value)) };
}

/** The manifest's keys, one level below the dots that were typed. */
function fields({ scope, prefix }: ManagerQuery): Candidate[] {
  const path = prefix.split('.').slice(0, -1);
  return scope.packages.flatMap((owner) => {
    const parent = path.reduce<unknown>((value, key) => (isObject(value) ? value[key] : undefined), owner.fields);
    return Object.entries(isObject(parent) ? parent : {}).map(([key, value]) => ({
      value: [...path, key].join('.'),
      description: typeof value === 'string' ? value : undefined,
      group: 'fields',
    }));
  });
}
