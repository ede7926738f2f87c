import { join } from 'node:path';
import { entriesOf } from '../base/directories.js';

export interface InstalledPackage {
  name: string;
  path: string;
  /** The project itself can import it. */
  visible: boolean;
}

/** Where pnpm, Bun and Deno link the packages that only dependencies may import. */
const OUT_OF_SIGHT = ['.pnpm', '.bun', '.deno'];

/** A `node_modules`, then the directories in it where its manager may keep packages out of sight. */
export function packageDirectories(modules: string): string[] {
  return [modules, ...OUT_OF_SIGHT.map((store) => join(modules, store, 'node_modules'))];
}

export function installedPackages(modules: string): InstalledPackage[] {
  return packageDirectories(modules).flatMap((directory) =>
    packagesIn(directory).map((name) => ({ name, path: join(directory, name), visible: directory === modules })),
  );
}

export function installedIn(modules: string): string[] {
  return packageDirectories(modules).flatMap((directory) => packagesIn(directory));
}

function packagesIn(directory: string, scope = ''): string[] {
  const names: string[] = [];
  for (const entry of entriesOf(directory)) {
    const { name } = entry;
    if (name.startsWith('.') || entry.isFile()) continue;
    if (!scope && name.startsWith('@')) names.push(...packagesIn(join(directory, name), `${name}/`));
    else names.push(scope + name);
  }
  return names;
}
