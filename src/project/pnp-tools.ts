import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findUpSync } from 'find-up';
import type { Context } from '../base/context.js';
import { cachedByStamp, statOf } from '../base/stamp.js';
import { owningPackage } from './bins.js';
import { readBytes } from './bytes.js';
import { type Fields, fieldsOf, parseJsonFile } from './data-file.js';
import { binsOf } from './manifest.js';
import { readPnpMap, withoutVirtualFolder } from './pnp-map.js';
import type { Tool } from './tool.js';
import { readFromZip } from './zip.js';

const NODE_SCRIPT = /^(?:#![^\n]*\bnode\b|(?!#!|.ELF)[^\0]*$)/;

/** For each archive, its manifests by folder. Those of packages with no tools, which is most, are kept empty. */
const archivedManifests = cachedByStamp(2000, () => new Map<string, Fields>());
const readManifest = cachedByStamp(200, parseJsonFile);

/** The tools that `directory` can run, or `undefined` when it is in no Plug'n'Play project. */
export function toolsUnderPnp(directory: string, context: Context): Tool[] | undefined {
  const hook = findUpSync('.pnp.cjs', { cwd: directory });
  if (hook === undefined) return undefined;
  const map = readPnpMap(hook);
  if (map?.problem) context.note(`${hook} cannot be read, so it gives no tools: ${map.problem}.`);
  const manifest = findUpSync('package.json', { cwd: directory });
  return map?.dependencies.get(dirname(manifest ?? hook))?.flatMap((location) => toolsAt(location, hook));
}

function toolsAt(location: string, hook: string): Tool[] {
  const directory = withoutVirtualFolder(location);
  const [, archive, inside = ''] = /^(.*\.zip)[/\\](node_modules[/\\].*)$/.exec(directory) ?? [];
  const manifest = archive ? archivedManifest(archive, inside) : readManifest(join(directory, 'package.json'))?.fields;
  const owner = owningPackage(directory, manifest ?? {});
  return binsOf(owner?.manifest ?? {}).flatMap(([name, file]) => {
    const target = archive ?? join(directory, file);
    if (!statOf(target)?.isFile()) return [];
    const runsInNode = archive !== undefined || NODE_SCRIPT.test(readBytes(target, 0, 256).toString('latin1'));
    const nodeArguments = runsInNode ? [...hookArguments(hook), join(location, file)] : undefined;
    return { name, path: target, target, owner, nodeArguments };
  });
}

function archivedManifest(archive: string, inside: string): Fields | undefined {
  const known = archivedManifests(archive);
  if (known && !known.has(inside)) {
    const fields = parseArchived(archive, `${inside.replaceAll('\\', '/')}/package.json`);
    known.set(inside, fields.bin ? fields : {});
  }
  return known?.get(inside);
}

function parseArchived(archive: string, name: string): Fields {
  try {
    return fieldsOf(JSON.parse(new TextDecoder().decode(readFromZip(archive, name))));
  } catch {
    return {};
  }
}

function hookArguments(hook: string): string[] {
  const loader = join(dirname(hook), '.pnp.loader.mjs');
  const forModules = statOf(loader) ? ['--no-warnings', '--experimental-loader', pathToFileURL(loader).href] : [];
  return ['--require', hook, ...forModules];
}
