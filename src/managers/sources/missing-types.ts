import { join } from 'node:path';
import { upwardFrom } from '../../base/directories.js';
import { cachedByStamp, EXPANSION, statOf } from '../../base/stamp.js';
import { parseJsonFile, textOf } from '../../project/data-file.js';
import { dependenciesOf } from '../../project/manifest.js';
import { typesPackageOf } from '../../registry/names.js';
import type { Candidate } from '../../spec/answer.js';
import type { ManagerQuery } from './source.js';

/** Whether an installed package is one to import, and has no types of its own. */
const needsTypes = cachedByStamp((manifest): boolean => {
  const { types, typings, typesVersions, exports, main, bin } = parseJsonFile(manifest).fields;
  if (types ?? typings ?? typesVersions ?? /"types"|\.d\.[cm]?ts"/.test(JSON.stringify(exports ?? ''))) return false;
  const entries = [
    textOf(main) ?? 'index',
    ...(JSON.stringify(exports ?? '')
      .match(/(?<=")\.\/[^"*]+js(?=")/g)
      ?.slice(0, 3) ?? []),
  ];
  const declarations = entries.map((entry) => entry.replace(/(?:\.([cm]?)js)?$/, '.d.$1ts'));
  if (declarations.some((file) => statOf(join(manifest, '..', file)))) return false;
  return !bin || Boolean(main ?? exports);
}, EXPANSION.none);

/** After `@types/`: the `@types` packages of the dependencies that lack types, those known to exist first. */
export async function missingTypes({ scope, prefix }: ManagerQuery): Promise<Candidate[]> {
  if (!prefix.startsWith('@types/')) return [];
  const known = new Set((await import('../../registry/popular.js')).popularNames('@types/'));
  const wanting = scope.packages.slice(0, 1).flatMap((owner) => {
    const manifests = (name: string): string[] =>
      [...upwardFrom(owner.directory)].map((directory) => join(directory, 'node_modules', name, 'package.json'));
    // Of a package that is not on disk, all that is known is whether many install its `@types`.
    const lacksTypes = (name: string): boolean =>
      manifests(name)
        .map(needsTypes)
        .find((needs) => needs !== undefined) ?? known.has(typesPackageOf(name));
    return dependenciesOf(owner).filter(
      ([name, range]) => !name.startsWith('@types/') && !range.startsWith('workspace:') && lacksTypes(name),
    );
  });
  const candidates = wanting.map(([name]) => ({
    value: typesPackageOf(name),
    description: `${name} has no types`,
    group: 'missing types',
  }));
  return candidates.toSorted((a, b) => Number(known.has(b.value)) - Number(known.has(a.value)));
}
