import { join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { isWindows } from '../../base/windows.js';
import { configHome, homeDirectory } from '../../base/xdg.js';
import { findToolOnPath } from '../../project/bins.js';
import { askPath, askShell } from './ask-shell.js';

/** PowerShell 7, and the 5.1 that comes with Windows. Each has its own profile and execution policy. */
export type Edition = 'pwsh' | 'powershell';

export const ALLOW_SCRIPTS = 'Set-ExecutionPolicy -Scope CurrentUser RemoteSigned';

const PROFILE = 'Microsoft.PowerShell_profile.ps1';
const FOLDERS: Record<Edition, string> = { pwsh: 'PowerShell', powershell: 'WindowsPowerShell' };

/** The one that started us comes first: only 7 puts a `PowerShell\Modules` folder on its module path. */
export function installedEditions(env: Environment): [Edition, ...Edition[]] {
  if (!isWindows()) return ['pwsh'];
  if (/\\PowerShell\\Modules/i.test(env.PSModulePath ?? '')) return ['pwsh', 'powershell'];
  return findToolOnPath('pwsh', env) ? ['powershell', 'pwsh'] : ['powershell'];
}

export function profileOf(edition: Edition, env: Environment): string {
  if (!isWindows()) return join(configHome(env), 'powershell', PROFILE);
  // The Documents folder may have been moved, as OneDrive does.
  const script = '[Console]::OutputEncoding = [Text.UTF8Encoding]::new(); $PROFILE';
  const usual = join(env.USERPROFILE ?? homeDirectory(env), 'Documents', FOLDERS[edition], PROFILE);
  return askPath(edition, ['-NoProfile', '-Command', script], env) ?? usual;
}

export function everyProfile(env: Environment): [string, ...string[]] {
  return isWindows() ? [profileOf('pwsh', env), profileOf('powershell', env)] : [profileOf('pwsh', env)];
}

/** The execution policy, if it keeps the profile from running. Windows PowerShell starts with `Restricted`. */
export function blockingPolicy(program: string, env: Environment): string | undefined {
  if (!isWindows()) return undefined;
  const policy = askShell(program, ['-NoProfile', '-Command', 'Get-ExecutionPolicy'], env);
  return policy === 'Restricted' || policy === 'AllSigned' ? policy : undefined;
}
