import { join } from 'node:path';
import { entriesOf } from '../base/directories.js';

export interface InstalledPackage {
  name: string;
  path: string;
  visible: boolean;
}

/** Where pnpm, Bun and Deno link the packages that only dependencies may import. */
const OUT_OF_SIGHT = ['.pnpm', '.bun', '.deno'];

/** The packages in a `node_modules`, then those that its manager keeps out of sight. */
export function installedPackages(modules: string): InstalledPackage[] {
  return [modules, ...OUT_OF_SIGHT.map((store) => join(modules, store, 'node_modules'))].flatMap((directory) =>
    namesIn(directory)
      .flatMap((name) =>
        name.startsWith('@') ? namesIn(join(directory, name)).map((inner) => `${name}/${inner}`) : name,
      )
      .map((name) => ({ name, path: join(directory, name), visible: directory === modules })),
  );
}

export function installedIn(modules: string): string[] {
  return installedPackages(modules).map(({ name }) => name);
}

function namesIn(directory: string): string[] {
  return entriesOf(directory).flatMap((entry) => (entry.isFile() || entry.name.startsWith('.') ? [] : entry.name));
}
