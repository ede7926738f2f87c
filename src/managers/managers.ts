import type { Context } from '../base/context.js';
import { MANAGER_LAUNCHERS } from './launchers.js';
import type { Line, Manager } from './manager.js';
import { isBerry } from './yarn.js';

const LOADERS = {
  npm: () => import('./npm.js'),
  pnpm: () => import('./pnpm.js'),
  yarn: () => import('./yarn-classic.js'),
  berry: () => import('./yarn-berry.js'),
  bun: () => import('./bun.js'),
};

type Name = keyof typeof LOADERS;

// Asking the module loader again would cost a good part of a warm TAB.
const loaded: Partial<Record<Name, Manager>> = {};

export async function managerOf({ launcher, cwd }: Line, context: Context): Promise<Manager> {
  const family = Object.keys(MANAGER_LAUNCHERS).find((name) => MANAGER_LAUNCHERS[name]?.includes(launcher)) as Name;
  const name = family === 'yarn' && (await isBerry(cwd, context)) ? 'berry' : family;
  return (loaded[name] ??= (await LOADERS[name]()).manager);
}
