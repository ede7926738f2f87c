import type { Environment } from './context.js';

/** The variables that we read by name, in the spelling that we use. */
const SPELLINGS = new Map(
  'PATH PATHEXT SystemRoot ComSpec HOME USERPROFILE APPDATA LOCALAPPDATA TEMP TMP'
    .split(' ')
    .map((name) => [name.toUpperCase(), name]),
);

export function isWindows(): boolean {
  return process.platform === 'win32';
}

/**
 * Windows ignores the case of a variable's name, and a copy of its environment does not: it has `Path` from PowerShell,
 * and `SYSTEMROOT` from Git Bash. A directory of its `Path` may also stand in quotes.
 */
export function withUsualSpelling(env: Environment): Environment {
  if (!isWindows()) return env;
  const entries = Object.entries(env).map(([name, value]) => [SPELLINGS.get(name.toUpperCase()) ?? name, value]);
  const spelled: Environment = Object.fromEntries(entries);
  return spelled.PATH ? { ...spelled, PATH: spelled.PATH.replaceAll('"', '') } : spelled;
}
