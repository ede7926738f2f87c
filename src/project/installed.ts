import { join } from 'node:path';
import { entriesOf } from '../base/directories.js';

/** The names of the packages in a `node_modules`, with those that pnpm keeps out of sight. */
export function installedIn(modules: string): string[] {
  return [modules, join(modules, '.pnpm', 'node_modules')].flatMap((directory) =>
    namesIn(directory).flatMap((name) =>
      name.startsWith('@') ? namesIn(join(directory, name)).map((inner) => `${name}/${inner}`) : name,
    ),
  );
}

function namesIn(directory: string): string[] {
  return entriesOf(directory).flatMap((entry) => (entry.isFile() || entry.name.startsWith('.') ? [] : entry.name));
}
