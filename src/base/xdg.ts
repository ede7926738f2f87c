import { homedir, userInfo } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { Environment } from './context.js';

export function homeDirectory(env: Environment): string {
  // `homedir` repeats an empty HOME, which would put the config in whichever project is the current directory.
  return env.HOME || env.USERPROFILE || homedir() || userInfo().homedir;
}

export function configHome(env: Environment): string {
  return xdgDirectory(env, 'XDG_CONFIG_HOME', '.config');
}

export function configDirectory(env: Environment): string {
  return join(configHome(env), 'tab');
}

export function cacheDirectory(env: Environment): string {
  return join(xdgDirectory(env, 'XDG_CACHE_HOME', '.cache'), 'tab');
}

export function dataDirectory(env: Environment): string {
  return join(xdgDirectory(env, 'XDG_DATA_HOME', '.local/share'), 'tab');
}

export function stateDirectory(env: Environment): string {
  return join(xdgDirectory(env, 'XDG_STATE_HOME', '.local/state'), 'tab');
}

function xdgDirectory(env: Environment, variable: string, fallback: string): string {
  const value = env[variable];
  // The XDG specification has relative paths ignored.
  return value && isAbsolute(value) ? value : join(homeDirectory(env), fallback);
}
