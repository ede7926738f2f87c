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
