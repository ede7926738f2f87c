import { findUpSync } from 'find-up';
import { fieldsOf, readDataFile, textOf } from './data-file.js';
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
  const file =
    layout === 'berry' ? findUpSync('.yarnrc.yml', { cwd: directory }) : await findWorkspaceFile(directory, layout);
  const fields = (file !== undefined && layout !== 'npm' && (await readDataFile(file, layout === 'bun'))?.fields) || {};
  const { catalog, catalogs } = { ...fields, ...fieldsOf(fields.workspaces) };
  const { default: namedDefault, ...named } = fieldsOf(catalogs);
  const entries = Object.entries({ '': catalog ?? namedDefault, ...named }).flatMap(([owner, ranges]) =>
    Object.entries(fieldsOf(ranges)).map(([name, range]) => ({ catalog: owner, name, range: textOf(range) })),
  );
  return { names: Object.keys(named), entries };
}
