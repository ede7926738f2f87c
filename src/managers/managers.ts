import type { Context } from '../base/context.js';
import { MANAGER_LAUNCHERS } from './launchers.js';
import type { LauncherLine, Manager } from './manager.js';
import { majorInUse } from './versions.js';
import { isBerry } from './yarn.js';

/** The majors that are described, oldest first. Any other is taken for the nearest. */
export const MAJORS: Record<string, number[]> = { npm: [11, 12], pnpm: [10, 11, 12] };

const LOADERS: Record<string, (major: number) => Promise<Manager>> = {
  npm: async (major) => (await import('./npm.js')).npmAt(major),
  pnpm: async (major) => (await import('./pnpm.js')).pnpmAt(major),
  yarn: async () => (await import('./yarn-classic.js')).manager,
  berry: async () => (await import('./yarn-berry.js')).manager,
  bun: async () => (await import('./bun.js')).manager,
  corepack: async () => (await import('./corepack.js')).manager,
  ni: async () => (await import('./ni.js')).manager,
  node: async () => (await import('./node.js')).manager,
  deno: async () => (await import('./deno.js')).manager,
  vp: async () => (await import('./vite-plus.js')).manager,
};

// Asking the module loader again would cost a good part of a warm TAB.
const loaded: Record<string, Manager> = {};

export async function loadManager(line: LauncherLine, context: Context): Promise<Manager> {
  // `node --run` is a launcher of its own, with the manager of its first word.
  const [command = ''] = line.launcher.split(' ');
  const family = Object.keys(MANAGER_LAUNCHERS).find((name) => MANAGER_LAUNCHERS[name]?.includes(command)) ?? '';
  const berry = family === 'yarn' && (line.major === undefined ? await isBerry(line.cwd, context) : line.major > 1);
  const name = berry ? 'berry' : family;
  const major = await describedMajor(name, line, context);
  return (loaded[name + major] ??= await (LOADERS[name] as (typeof LOADERS)[string])(major));
}

async function describedMajor(name: string, { major, cwd }: LauncherLine, context: Context): Promise<number> {
  const described = MAJORS[name];
  if (!described) return 0;
  const wanted = major ?? (await majorInUse(name, cwd, context)) ?? Infinity;
  return described.find((one) => one >= wanted) ?? Math.max(...described);
}
