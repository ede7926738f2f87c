import type { Tool } from '../project/tool.js';

export const MANAGER_LAUNCHERS: Record<string, string[]> = {
  npm: ['npm', 'npx'],
  pnpm: ['pnpm', 'pn', 'pnpx', 'pnx'],
  yarn: ['yarn', 'yarnpkg'],
  bun: ['bun', 'bunx'],
  corepack: ['corepack'],
  ni: ['ni', 'nr', 'nlx', 'nun', 'nup', 'nci', 'nd', 'na'],
  node: ['node'],
  deno: ['deno'],
  vp: ['vp'],
};

/** Launchers that are no package managers. An installed tool of such a name may well be another program. */
const RUNNERS = ['ni', 'node', 'deno', 'vp'];

/** The packages of these names are unrelated to the launchers. */
const NOT_THEIR_PACKAGES = ['ni', 'vp'];

export const LAUNCHERS: string[] = Object.values(MANAGER_LAUNCHERS).flat();

export function isLauncher(name: string): boolean {
  return LAUNCHERS.includes(name);
}

export function isRunner(name: string): boolean {
  return RUNNERS.some((family) => MANAGER_LAUNCHERS[family]?.includes(name));
}

/** The manager that a package is, or holds the native program of. */
export function managerInPackage(name: string): string | undefined {
  if (name === '@yarnpkg/cli-dist') return 'yarn';
  if (/^@pnpm\/(?:exe\b|linux|macos|win-)/.test(name)) return 'pnpm';
  if (name === '@antfu/ni') return 'ni';
  return Object.hasOwn(MANAGER_LAUNCHERS, name) && !NOT_THEIR_PACKAGES.includes(name) ? name : undefined;
}

/** The launcher that a tool is, when it is a package manager under another name or path, such as `npx-cli.js`. */
export function launcherBehind({ name, owner }: Tool): string | undefined {
  const manager = owner && managerInPackage(owner.name);
  if (manager === undefined) return undefined;
  const stem = name.replace(/(?:-cli)?\.[cm]?js$/, '');
  return isLauncher(stem) ? stem : manager;
}
