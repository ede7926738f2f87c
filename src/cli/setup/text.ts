import { spawnSync } from 'node:child_process';
import type { Environment } from '../../base/context.js';
import { PACKAGE_ROOT } from '../../base/installation.js';
import { LAUNCHERS, MANAGER_LAUNCHERS } from '../../managers/launchers.js';
import type { Shell } from '../../shells/shell.js';

const RUN_BY_COREPACK = ['npm', 'pnpm', 'yarn'];

/** The text for an rc file: for one launcher with its other names, or for every command that `tab` completes. */
export function setupText(shell: Shell, env: Environment, launcher?: string): string {
  const all = [...LAUNCHERS.filter((name) => !shell.leavesAlone?.includes(name)), 'tab'];
  const installation = { root: PACKAGE_ROOT, node: process.execPath, shellVersion: versionOf(shell, env) };
  return shell.setupText(launcher === undefined ? all : namesOf(launcher), installation);
}

function namesOf(launcher: string): string[] {
  const names = Object.values(MANAGER_LAUNCHERS).find((group) => group.includes(launcher)) ?? [launcher];
  return names.some((name) => RUN_BY_COREPACK.includes(name)) ? [...names, 'corepack'] : names;
}

/** Only nushell's text depends on it. */
function versionOf({ name }: Shell, env: Environment): string | undefined {
  if (name !== 'nushell') return undefined;
  return env.NU_VERSION ?? spawnSync('nu', ['--version'], { env, encoding: 'utf8', timeout: 10_000 }).stdout?.trim();
}
