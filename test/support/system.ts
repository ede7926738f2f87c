import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Homebrew's, on Apple silicon and on Intel. Its bash and tools come before the system's. */
export const BREW_PREFIXES = process.platform === 'darwin' ? ['/opt/homebrew', '/usr/local'] : [];

const BASH_COMPLETION = [...BREW_PREFIXES, '/usr']
  .map((prefix) => `${prefix}/share/bash-completion/bash_completion`)
  .find(existsSync);

export const LOAD_BASH_COMPLETION = `source ${BASH_COMPLETION}`;

export function findProgram(name) {
  return process.env.PATH.split(':')
    .map((directory) => join(directory, name))
    .find(existsSync);
}
