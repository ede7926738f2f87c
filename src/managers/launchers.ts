import type { Tool } from '../project/tool.js';

export const MANAGER_LAUNCHERS: Record<string, string[]> = {
  npm: ['npm', 'npx'],
  pnpm: ['pnpm', 'pn', 'pnpx', 'pnx'],
  yarn: ['yarn'],
  bun: ['bun', 'bunx'],
};

export const LAUNCHERS: string[] = Object.values(MANAGER_LAUNCHERS).flat();

export function isLauncher(name: string): boolean {
  return LAUNCHERS.includes(name);
}

/** The launcher that a tool is, when it is a package manager under another name or path, such as `yarnpkg`. */
export function launcherBehind({ name, owner }: Tool): string | undefined {
  const manager = owner?.name === '@yarnpkg/cli-dist' ? 'yarn' : owner?.name.replace(/^@pnpm\/exe$/, 'pnpm');
  if (manager === undefined || !isLauncher(manager)) return undefined;
  const stem = name.replace(/(?:-cli)?\.[cm]?js$/, '');
  return isLauncher(stem) ? stem : manager;
}
