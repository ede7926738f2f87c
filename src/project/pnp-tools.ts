import { findUpSync } from 'find-up';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Context } from '../base/context.js';
import { cachedByStamp, EXPANSION, statOf } from '../base/stamp.js';
import { archivedPath, loadArchiveReader } from './archives.js';
import { isNodeScript } from './bins.js';
import { readBytes } from './bytes.js';
import type { Fields } from './data-file.js';
import { binsOf } from './manifest.js';
import { owningPackage, packageAt } from './owners.js';
import { manifestIn } from './package-files.js';
import { readPnpMap, withoutVirtualFolder } from './pnp-map.js';
import type { Tool } from './tool.js';

/** For each archive, its manifests by folder. Those of packages with no tools, which is most, are kept empty. */
const archivedManifests = cachedByStamp(() => new Map<string, Fields>(), EXPANSION.none);

/** The tools that `directory` can run, or `undefined` when it is in no Plug'n'Play project. */
export async function toolsUnderPnp(directory: string, { note }: Pick<Context, 'note'>): Promise<Tool[] | undefined> {
  const hook = findUpSync('.pnp.cjs', { cwd: directory });
  if (hook === undefined) return undefined;
  const map = readPnpMap(hook);
  if (map?.problem) note(`${hook} cannot be read, so it gives no tools: ${map.problem}.`, { cure: 'yarn install' });
  const manifest = findUpSync('package.json', { cwd: directory });
  const dependencies = map?.dependencies.get(dirname(manifest ?? hook));
  if (!dependencies) return undefined;
  await loadArchiveReader();
  return [...dependencies].flatMap(([installedAs, location]) => toolsAt(installedAs, location, hook));
}

function toolsAt(installedAs: string, location: string, hook: string): Tool[] {
  const directory = withoutVirtualFolder(location);
  const archive = archivedPath(directory)?.archive;
  const found = archive ? owningPackage(directory, archivedManifest(archive, directory)) : packageAt(directory);
  const owner = found && { ...found, pnp: { hook, location } };
  return binsOf(owner?.manifest ?? {}).flatMap(([name, file]): Tool | [] => {
    const target = archive ?? join(directory, file);
    if (!statOf(target)?.isFile()) return [];
    const runsInNode = archive !== undefined || isNodeScript(readBytes(target, 0, 256));
    const nodeArguments = runsInNode ? [...hookArguments(hook), join(location, file)] : undefined;
    const archivedFile = archive && join(directory, file);
    return { name, path: target, target, owner, otherPackages: [installedAs], nodeArguments, archivedFile };
  });
}

function archivedManifest(archive: string, directory: string): Fields {
  const known = archivedManifests(archive);
  if (known && !known.has(directory)) {
    const fields = manifestIn(directory);
    known.set(directory, fields.bin ? fields : {});
  }
  return known?.get(directory) ?? {};
}

function hookArguments(hook: string): string[] {
  const loader = join(dirname(hook), '.pnp.loader.mjs');
  const forModules = statOf(loader) ? ['--no-warnings', '--experimental-loader', pathToFileURL(loader).href] : [];
  return ['--require', hook, ...forModules];
}
