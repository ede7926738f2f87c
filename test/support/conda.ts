// Programs from conda-forge: a second release of each shell, so that the keystroke suite meets an old and the newest
// one, and those that Debian lacks.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { INSTALLS } from './installing.js';
import { findProgram } from './system.js';

/** By program. The usual ones are the system's zsh, bash and fish, and the nushell of `corpus/managers`. */
const SECOND_SHELLS = { zsh: 'zsh=5.6.2', bash: 'bash=4.4.18', fish: 'fish=4.6.0', nu: 'nushell=0.111.0' };
const PACKAGES = { ...SECOND_SHELLS, pwsh: 'powershell=7.6.6', mise: 'mise=2026.4.3' };

/** Set by the vitest project that runs the keystroke suite for a second time. */
export const USES_CONDA_SHELLS = Boolean(process.env.CONDA_SHELLS);

const prefixOf = (program) => join(INSTALLS, PACKAGES[program].replace('=', '-'));
const isInstalled = (program) => existsSync(`${prefixOf(program)}.done`);

/** The path of each that is installed, by program. */
export function condaShells() {
  const installed = Object.keys(SECOND_SHELLS).filter(isInstalled);
  return Object.fromEntries(installed.map((program) => [program, condaProgram(program)]));
}

/** Its path, if it is installed. */
export function condaProgram(program) {
  return isInstalled(program) ? join(prefixOf(program), 'bin', program) : undefined;
}

export function mayHaveCondaShells() {
  return findProgram('micromamba') !== undefined || Object.keys(condaShells()).length > 0;
}

/** Says which could not be installed. In CI that is a failure. */
export function installCondaPrograms() {
  const missing = Object.keys(PACKAGES).filter((program) => !isInstalled(program) && !install(program));
  if (missing.length === 0) return;
  const packages = missing.map((program) => PACKAGES[program]).join(', ');
  const remedy = findProgram('micromamba')
    ? 'micromamba could not install them from conda-forge for this system.'
    : 'Put micromamba on PATH (https://mamba.readthedocs.io), and the tests install them from conda-forge.';
  const message = `The tests leave out ${packages}. ${remedy}`;
  if (process.env.CI) throw new Error(message);
  console.warn(message);
}

function install(program) {
  if (!findProgram('micromamba')) return false;
  const prefix = prefixOf(program);
  rmSync(prefix, { recursive: true, force: true });
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  try {
    const args = ['create', '--yes', '--quiet', '--prefix', prefix, ...channel, PACKAGES[program]];
    execFileSync('micromamba', args, { stdio: ['ignore', 'ignore', 'inherit'] });
  } catch {
    return false;
  }
  writeFileSync(`${prefix}.done`, '');
  return true;
}

/** conda's `bin/pwsh` is a script that finds the program by its own place, so no link can lead to it. */
export function findPowerShell() {
  return isInstalled('pwsh') ? join(prefixOf('pwsh'), 'powershell/pwsh') : findProgram('pwsh');
}
