import { parse } from 'ini';
import { join } from 'node:path';
import type { Environment } from '../base/context.js';
import { readWith } from '../base/formats/read.js';
import { cachedByStamp } from '../base/stamp.js';
import { homeDirectory } from '../base/xdg.js';

export type NpmSettings = Record<string, string | undefined>;

/** The settings as written, with no variable filled in. They may hold tokens, so they are never kept. */
export function readNpmrc(file: string): NpmSettings {
  return readWith(parseNpmrc, file).value ?? {};
}

export function parseNpmrc(text: string): NpmSettings {
  const entries = Object.entries(parse(text)).filter(([, value]) => typeof value !== 'object' || Array.isArray(value));
  return Object.fromEntries(entries.map(([key, value]) => [key, [value].flat().join('\n')]));
}

// A slice of a string would keep the whole text alive.
const keysIn = cachedByStamp((file) => structuredClone(Object.keys(readNpmrc(file))));

export function npmrcKeys(file: string): string[] {
  return keysIn(file) ?? [];
}

export function userNpmrcPath(env: Environment): string {
  return withHome(settingsInVariables(env).userconfig ?? join(homeDirectory(env), '.npmrc'), env);
}

/** The user's own `.npmrc` with its variables filled in, under the `npm_config_` variables. */
export function userSettings(env: Environment): NpmSettings {
  const entries = Object.entries(readNpmrc(userNpmrcPath(env))).map(([key, value = '']) => [
    expandVariables(key, env),
    expandVariables(value, env),
  ]);
  return { ...Object.fromEntries(entries), ...settingsInVariables(env) };
}

export function npmCacheDirectory(env: Environment): string {
  const usual =
    process.platform === 'win32' ? join(env.LOCALAPPDATA ?? '', 'npm-cache') : join(homeDirectory(env), '.npm');
  return userSettings(env).cache ?? usual;
}

export function settingsInVariables(env: Environment, prefix = 'npm_config_'): NpmSettings {
  const own = Object.entries(env).filter(([name, value]) => value && name.toLowerCase().startsWith(prefix));
  const keyOf = (name: string): string => (name.startsWith('//') ? name : name.replace(/(?!^)_/g, '-').toLowerCase());
  return Object.fromEntries(own.map(([name, value]) => [keyOf(name.slice(prefix.length)), value]));
}

/** With `${NAME}`, Yarn's `${NAME:-default}` and a leading `~` replaced. Only ever for the user's own files. */
export function expandVariables(text: string, env: Environment): string {
  const filled = text.replace(
    /\$\{(\w+)\??(?::?-([^}]*))?\}/g,
    (_, name: string, fallback = '') => env[name] || fallback,
  );
  return withHome(filled, env);
}

function withHome(path: string, env: Environment): string {
  return /^~(?:$|[/\\])/.test(path) ? join(homeDirectory(env), path.slice(1)) : path;
}
