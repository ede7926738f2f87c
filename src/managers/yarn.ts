import { join } from 'node:path';
import type { Context } from '../base/context.js';
import { upwardFrom } from '../base/directories.js';
import { statOf } from '../base/stamp.js';
import { homeDirectory } from '../base/xdg.js';
import { readBytes } from '../project/bytes.js';
import { readDataFile } from '../project/data-file.js';
import type { Layout } from '../project/manifest.js';
import type { Parsed } from '../spec/parse.js';
import type { LauncherLine } from './manager.js';
import { directoryOption, everyPackage, workspaceAt } from './scope.js';
import { declaredMajor, signOnPath } from './versions.js';

const LOCKFILE_HEADER_BYTES = 512;

/** Whether `yarn` is Yarn 2 or later here. The nearest sign in the project decides, and then the one on PATH. */
export async function isBerry(cwd: string, context: Context): Promise<boolean> {
  for (const directory of upwardFrom(cwd)) {
    const sign = await signIn(directory, directory === homeDirectory(context.env));
    if (!sign) continue;
    context.note(`${join(directory, sign.file)} shows a project for ${sign.berry ? 'Yarn 2 or later' : 'Yarn 1'}.`);
    return sign.berry;
  }
  return ((await signOnPath('yarn', cwd, context.env))?.major ?? 1) > 1;
}

async function signIn(directory: string, isHome: boolean): Promise<{ file: string; berry: boolean } | undefined> {
  const manifest = await readDataFile(join(directory, 'package.json'));
  const major = declaredMajor('yarn', manifest?.fields ?? {});
  if (major) return { file: 'package.json', berry: major > 1 };
  const lockfile = join(directory, 'yarn.lock');
  const header = statOf(lockfile) ? readBytes(lockfile, 0, LOCKFILE_HEADER_BYTES).toString() : '';
  if (header.includes('__metadata:')) return { file: 'yarn.lock', berry: true };
  // The one in the home directory holds the user's settings for every project.
  if (!isHome && statOf(join(directory, '.yarnrc.yml'))) return { file: '.yarnrc.yml', berry: true };
  return header.includes('yarn lockfile v1') ? { file: 'yarn.lock', berry: false } : undefined;
}

/** The rest of `yarn workspace <name> …`, as a line of its own. */
export async function lineInWorkspace(
  parsed: Parsed,
  line: LauncherLine,
  layout: Layout,
  context: Context,
): Promise<LauncherLine | undefined> {
  if (parsed.command.name !== 'workspace' || !parsed.forwarded) return undefined;
  const start = directoryOption(parsed, line, '--cwd') ?? line.cwd;
  const workspace = await workspaceAt(start, layout, context);
  const member = everyPackage(workspace).find(({ name }) => name === parsed.positionals[0]);
  const words = [...parsed.forwarded, ...line.words.slice(-1)];
  return member ? { ...line, words, cwd: member.directory, packages: undefined } : { ...line, words, packages: [] };
}
