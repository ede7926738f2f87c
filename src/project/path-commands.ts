import { join } from 'node:path';
import type { Environment } from '../base/context.js';
import { entriesOf } from '../base/directories.js';
import { cachedByStamp } from '../base/stamp.js';
import { isExecutable, pathDirectories } from './bins.js';

const namesIn = cachedByStamp((directory) =>
  entriesOf(directory).flatMap((entry) => (entry.isDirectory() ? [] : entry.name)),
);

/** The commands on PATH that start with `prefix`, in order of name. They are only listed. */
export function commandsOnPath(prefix: string, env: Environment): string[] {
  const names = pathDirectories(env).flatMap((directory) =>
    (namesIn(directory) ?? []).filter((name) => name.startsWith(prefix) && isExecutable(join(directory, name))),
  );
  const commands =
    process.platform === 'win32' ? names.flatMap((name) => /^(.+)\.(?:exe|cmd|bat)$/i.exec(name)?.[1] ?? []) : names;
  return [...new Set(commands)].sort();
}
