import { join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { statOf } from '../../base/stamp.js';
import { readUserFile } from '../../base/user-file.js';
import { configHome, homeDirectory } from '../../base/xdg.js';
import { askPath } from './ask-shell.js';

/** The file that an install edits, then others in which a set-up may be found. */
export type RcFiles = [main: string, ...others: string[]];

export function zshFiles(env: Environment): RcFiles {
  // ZDOTDIR is often set in .zshenv and not exported, so only zsh knows it.
  const directory = askPath('zsh', ['-c', 'print; print -r -- ${ZDOTDIR-}'], env) ?? env.ZDOTDIR;
  return [join(directory || homeDirectory(env), '.zshrc'), join(homeDirectory(env), '.zshrc')];
}

export function bashFiles(env: Environment, platform: string = process.platform): RcFiles {
  const inHome = (name: string): string => join(homeDirectory(env), name);
  const [rc, profile] = [inHome('.bashrc'), inHome('.bash_profile')];
  const profiles = [profile, inHome('.bash_login'), inHome('.profile')];
  if (platform !== 'darwin') return [rc, ...profiles];
  // A macOS terminal starts a login shell, which reads the first of the profiles and not .bashrc.
  const read = profiles.find((path) => statOf(path)) ?? profile;
  return [readUserFile(read)?.includes('.bashrc') ? rc : read, rc, ...profiles];
}

export function fishFiles(env: Environment): RcFiles {
  return [join(configHome(env), 'fish', 'config.fish')];
}

export function nushellFiles(env: Environment, platform: string = process.platform): RcFiles {
  const native = { darwin: join(homeDirectory(env), 'Library/Application Support'), win32: env.APPDATA }[platform];
  return [join((!env.XDG_CONFIG_HOME && native) || configHome(env), 'nushell', 'config.nu')];
}
