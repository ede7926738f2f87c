import { basename, join } from 'node:path';
import type { Context, Environment } from '../base/context.js';
import { upwardFrom } from '../base/directories.js';
import { cachedByStamp, EXPANSION, statOf } from '../base/stamp.js';
import { homeDirectory } from '../base/xdg.js';
import { findToolOnPath } from '../project/bins.js';
import { readBytes } from '../project/bytes.js';
import { type Fields, fieldsOf, readDataFile, textOf } from '../project/data-file.js';
import type { Tool } from '../project/tool.js';
import { managerInPackage } from './launchers.js';

/** A manager's major version, and the file that shows it. */
export interface Sign {
  major: number;
  file: string;
}

/** `12.1.0`, `^12`, `~12.1`, `12.x` and `>=12 <13` fix the major, where `>=10` and `^11 || ^12` do not. */
const ONE_MAJOR = /^[\^~=v]*(\d+)(?:\.[^\s|]*)?$|^>=\s*(\d+)\S*\s+<\s*(\d+)(?:\.0){0,2}$/;

/** Which major of npm or pnpm runs in `cwd`, from files alone. `undefined` when nothing shows it. */
export async function majorInUse(name: string, cwd: string, context: Context): Promise<number | undefined> {
  const sign =
    (await declaredAbove(name, cwd)) ?? leftByInstall(name, cwd) ?? (await signOnPath(name, cwd, context.env));
  context.note(
    sign ? `${sign.file} shows ${name} ${sign.major}.` : `No file shows ${name}'s version, so the newest is assumed.`,
  );
  return sign?.major;
}

/** What a manifest's `packageManager` or `devEngines` asks for. */
export function declaredMajor(name: string, { packageManager, devEngines }: Fields): number | undefined {
  const pinned = textOf(packageManager);
  if (pinned?.startsWith(`${name}@`)) return majorOf(pinned.slice(name.length + 1));
  const wanted = [fieldsOf(devEngines).packageManager].flat().map(fieldsOf);
  return majorOf(wanted.find((one) => one.name === name)?.version);
}

export function majorOf(range: unknown): number | undefined {
  const [, only, from, below] = ONE_MAJOR.exec(textOf(range)?.trim() ?? '') ?? [];
  if (only !== undefined) return Number(only);
  return Number(from) + 1 === Number(below) ? Number(from) : undefined;
}

export async function signOnPath(name: string, cwd: string, env: Environment): Promise<Sign | undefined> {
  const tool = findToolOnPath(name, env);
  if (!tool) return undefined;
  const { owner, target } = tool;
  if (owner?.name === 'corepack') return corepackDefault(name, env);
  // Homebrew, Nix, mise and pnpm's own installer keep a lone program in a folder that names its version.
  const folder = new RegExp(`[/\\\\-]${name}(?:[/\\\\@-]|-exe[/\\\\])(\\d+)\\.\\d`).exec(target)?.[1];
  const major = majorOf(owner && managerInPackage(owner.name) === name ? owner.version : folder);
  return major === undefined ? pinnedForShim(tool, cwd, env) : { major, file: target };
}

async function declaredAbove(name: string, cwd: string): Promise<Sign | undefined> {
  for (const directory of upwardFrom(cwd)) {
    const manifest = await readDataFile(join(directory, 'package.json'));
    const major = manifest && declaredMajor(name, manifest.fields);
    if (manifest && major !== undefined) return { major, file: manifest.file };
  }
  return undefined;
}

/** Only pnpm records which version made an install. */
function leftByInstall(name: string, cwd: string): Sign | undefined {
  for (const directory of name === 'pnpm' ? upwardFrom(cwd) : []) {
    const file = join(directory, 'node_modules/.modules.yaml');
    const major = installerMajor(file);
    if (major) return { major, file };
  }
  return undefined;
}

/** It is YAML or JSON, by version, and can list thousands of packages, so only the one line is looked for. */
const installerMajor = cachedByStamp((file) => {
  const text = readBytes(file, 0, Math.min(statOf(file)?.size ?? 0, 16 * 1024 * 1024)).toString('latin1');
  return majorOf(/^ {0,2}"?packageManager"?: ["']?pnpm@(\d+)/m.exec(text)?.[1]);
}, EXPANSION.none);

/** What a version manager is told to start here. */
async function pinnedForShim(shim: Tool, cwd: string, env: Environment): Promise<Sign | undefined> {
  const { readShimChoice } = await import('../project/version-managers/version-managers.js');
  const choice = await readShimChoice(shim, cwd, env);
  const pin = choice?.pins[0];
  const major = pin && (majorOf(pin.version) ?? majorOf(basename(choice.installed(pin) ?? '')));
  return pin && major !== undefined ? { major, file: pin.source } : undefined;
}

async function corepackDefault(name: string, env: Environment): Promise<Sign | undefined> {
  const cache = env.XDG_CACHE_HOME ?? env.LOCALAPPDATA ?? join(homeDirectory(env), '.cache');
  const file = join(env.COREPACK_HOME ?? join(cache, 'node/corepack'), 'lastKnownGood.json');
  const major = majorOf((await readDataFile(file))?.fields[name]);
  return major === undefined ? undefined : { major, file };
}
