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
