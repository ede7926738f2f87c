import { join } from 'node:path';
import { upwardFrom } from '../base/directories.js';
import { statOf } from '../base/stamp.js';
import { fieldsOf, readDataFile, textOf } from './data-file.js';

const MANAGERS = ['npm', 'pnpm', 'yarn', 'bun', 'deno'];
/** In order of precedence. */
const LOCKFILES = Object.entries({
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'deno.lock': 'deno',
  'pnpm-lock.yaml': 'pnpm',
  'pnpm-workspace.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
  'deno.json': 'deno',
  'deno.jsonc': 'deno',
});

/** The manager that the nearest manifest names or, failing that, whose lockfile stands beside it. */
export async function managerInUse(cwd: string): Promise<{ name: string; file: string } | undefined> {
  for (const directory of upwardFrom(cwd)) {
    const manifest = await readDataFile(join(directory, 'package.json'));
    const { packageManager, devEngines } = manifest?.fields ?? {};
    const [wanted] = [fieldsOf(devEngines).packageManager].flat().map(fieldsOf);
    const name = textOf(packageManager)?.replace(/^\^|@.*/g, '') ?? textOf(wanted?.name) ?? '';
    if (manifest && MANAGERS.includes(name)) return { name, file: manifest.file };
    const lockfile = LOCKFILES.find(([file]) => statOf(join(directory, file)));
    if (lockfile) return { name: lockfile[1], file: join(directory, lockfile[0]) };
  }
  return undefined;
}
