import { findUpSync } from 'find-up';
import { dirname, join } from 'node:path';
import { upwardFrom } from '../base/directories.js';
import { loadArchiveReader } from './archives.js';
import { textOf } from './data-file.js';
import { packageDirectories } from './installed.js';
import { manifestIn } from './package-files.js';
import { readPnpMap, withoutVirtualFolder } from './pnp-map.js';

/** The version of a package that is installed for `directory`, as a direct dependency or else as an indirect one. */
export async function readInstalledVersion(name: string, directory: string): Promise<string | undefined> {
  const hook = findUpSync('.pnp.cjs', { cwd: directory });
  if (hook !== undefined) await loadArchiveReader();
  for (const place of hook === undefined ? placesInModules(name, directory) : placesInPnpMap(name, directory, hook)) {
    const manifest = manifestIn(place);
    // Under an alias such as `"old": "npm:ms@1"`, the version is another package's.
    if (manifest.version !== undefined) return (manifest.name ?? name) === name ? textOf(manifest.version) : undefined;
  }
  return undefined;
}

function placesInModules(name: string, directory: string): string[] {
  return [...upwardFrom(directory)]
    .flatMap((above) => packageDirectories(join(above, 'node_modules')))
    .map((packages) => join(packages, name));
}

function placesInPnpMap(name: string, directory: string, hook: string): string[] {
  const dependencies = readPnpMap(hook)?.dependencies;
  const direct = dependencies?.get(dirname(findUpSync('package.json', { cwd: directory }) ?? hook));
  return [direct, ...(dependencies?.values() ?? [])]
    .flatMap((byName) => byName?.get(name) ?? [])
    .map(withoutVirtualFolder);
}
