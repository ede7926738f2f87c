import { join } from 'node:path';
import { upwardFrom } from '../base/directories.js';
import { type Fields, fieldsOf, readDataFile, textOf } from './data-file.js';
import type { Layout } from './manifest.js';
import { findWorkspaceFile } from './workspace.js';

/** One version that a monorepo shares. The default catalog's name is empty. */
export interface CatalogEntry {
  catalog: string;
  name: string;
  range?: string;
}

export interface Catalogs {
  /** Of the named ones. */
  names: string[];
  entries: CatalogEntry[];
}

/** pnpm keeps them in `pnpm-workspace.yaml`, Yarn in `.yarnrc.yml`, and Bun in the root's manifest. npm has none. */
export async function catalogsAt(directory: string, layout: Layout): Promise<Catalogs> {
  const read = await Promise.all(
    (await findCatalogFiles(directory, layout)).map((file) => readDataFile(file, layout === 'bun')),
  );
  const layers = read.map((file): Fields => ({ ...file?.fields, ...fieldsOf(file?.fields.workspaces) }));
  const [catalog, catalogs] = ['catalog', 'catalogs'].map((key) =>
    layers.some((layer) => layer[key]) ? Object.assign({}, ...layers.map((layer) => fieldsOf(layer[key]))) : undefined,
  );
  const { default: namedDefault, ...named } = fieldsOf(catalogs);
  const entries = Object.entries({ '': catalog ?? namedDefault, ...named }).flatMap(([owner, ranges]) =>
    Object.entries(fieldsOf(ranges)).map(([name, range]) => ({ catalog: owner, name, range: textOf(range) })),
  );
  return { names: Object.keys(named), entries };
}

/** The nearest last. Yarn merges every `.yarnrc.yml` on the way up. */
async function findCatalogFiles(directory: string, layout: Layout): Promise<string[]> {
  if (layout === 'berry') return [...upwardFrom(directory)].map((above) => join(above, '.yarnrc.yml')).reverse();
  const file = layout === 'npm' ? undefined : await findWorkspaceFile(directory, layout);
  return file === undefined ? [] : [file];
}
