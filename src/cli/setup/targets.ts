import { userInfo } from 'node:os';
import { basename, join, sep } from 'node:path';
import type { Environment } from '../../base/context.js';
import { statOf } from '../../base/stamp.js';
import { isWindows } from '../../base/windows.js';
import { dataDirectory, homeDirectory } from '../../base/xdg.js';
import { findToolOnPath } from '../../project/bins.js';
import { bash } from '../../shells/bash.js';
import { fish } from '../../shells/fish.js';
import { nushell, quoteNushell } from '../../shells/nushell.js';
import { asciiPowerShell, powershell } from '../../shells/powershell.js';
import { quoteFish, quotePosix } from '../../shells/quote.js';
import type { Shell } from '../../shells/shell.js';
import { findShell } from '../../shells/shells.js';
import { zsh } from '../../shells/zsh.js';
import { currentShell } from './current-shell.js';
import { everyProfile, installedEditions, profileOf } from './powershell.js';
import { bashFiles, fishFiles, nushellFiles, type RcFiles, zshFiles } from './rc-files.js';

/** What it takes to set up one shell. */
export interface Target {
  shell: Shell;
  program: string;
  extension: string;
  rcFiles(env: Environment): RcFiles;
  /** Where one shell is several programs, each with an rc file of its own. The one in use comes first. */
  editions?(env: Environment): Pick<Target, 'program' | 'rcFiles'>[];
  quote(text: string): string;
  /** The word for a path below the home directory. */
  belowHome(path: string): string;
  /** Both take a word, and give one line. */
  loadLine(file: string): string;
  pathLine(directory: string): string;
  /** The arguments that make it read its rc file and then run a script, given as a word. */
  runAfterRc(script: string): string[];
}

/** Each shell checks that it is itself, since one's rc file often sources the other's. */
function posixLines(versionVariable: string): Omit<Target, 'shell' | 'program' | 'extension' | 'rcFiles'> {
  return {
    quote: quotePosix,
    belowHome: (path) => `~/${quotePosix(path)}`,
    loadLine: (file) => `if [ -n "\${${versionVariable}-}" ] && [ -r ${file} ]; then . ${file}; fi`,
    pathLine: (directory) => `command -v tab >/dev/null || PATH=$PATH:${directory}`,
    // A macOS terminal starts a login shell.
    runAfterRc: (script) => [process.platform === 'darwin' ? '-lic' : '-ic', `. ${script}`],
  };
}

export const TARGETS: Target[] = [
  { shell: zsh, program: 'zsh', extension: 'zsh', rcFiles: zshFiles, ...posixLines('ZSH_VERSION') },
  { shell: bash, program: 'bash', extension: 'bash', rcFiles: bashFiles, ...posixLines('BASH_VERSION') },
  {
    shell: fish,
    program: 'fish',
    extension: 'fish',
    rcFiles: fishFiles,
    quote: quoteFish,
    belowHome: (path) => `~/${quoteFish(path)}`,
    loadLine: (file) => `if test -r ${file}; source ${file}; end`,
    pathLine: (directory) => `command -q tab; or set -gx PATH $PATH ${directory}`,
    runAfterRc: (script) => ['-ic', `source ${script}`],
  },
  {
    shell: nushell,
    program: 'nu',
    extension: 'nu',
    rcFiles: nushellFiles,
    quote: quoteNushell,
    belowHome: (path) => quoteNushell(`~/${path}`),
    loadLine: (file) => `source (if (${file} | path expand | path exists) { ${file} } else { null })`,
    pathLine: (directory) => `$env.PATH = $env.PATH | append (${directory} | path expand) | uniq`,
    runAfterRc: (script) => ['--login', '-c', `source ${script}`],
  },
  {
    shell: powershell,
    program: 'pwsh',
    extension: 'ps1',
    rcFiles: everyProfile,
    editions: (env) => installedEditions(env).map((program) => ({ program, rcFiles: () => [profileOf(program, env)] })),
    quote: asciiPowerShell,
    belowHome: (path) => `(Join-Path $HOME ${asciiPowerShell(path)})`,
    loadLine: (file) => `if (Test-Path -LiteralPath ${file}) { . ${file} }`,
    pathLine: (directory) => `$env:PATH += [IO.Path]::PathSeparator + ${directory}`,
    runAfterRc: (script) => ['-NoLogo', '-Command', `. ${script}`],
  },
];

export function findTarget(name: string): Target | undefined {
  return TARGETS.find(({ shell }) => shell === findShell(name));
}

export function editionsOf(target: Target, env: Environment): Target[] {
  return target.editions?.(env).map((edition) => ({ ...target, ...edition })) ?? [target];
}

/** Holds the set-up text, so that the rc file needs one line and no path of this machine. */
export function initFile({ extension }: Target, env: Environment): string {
  return join(dataDirectory(env), `init.${extension}`);
}

export function pathWord(target: Target, path: string, env: Environment): string {
  // On Windows only Git Bash and its kind heed a HOME of the user's own.
  const heedsHome = !isWindows() || !['powershell', 'nushell'].includes(target.shell.name);
  const home = join(homeDirectory(heedsHome ? env : { USERPROFILE: env.USERPROFILE }), sep);
  return path.startsWith(home) ? target.belowHome(path.slice(home.length).replaceAll(sep, '/')) : target.quote(path);
}

export function isInstalled({ program }: Target, env: Environment): boolean {
  return findToolOnPath(program, env) !== undefined;
}

export function loginTarget(env: Environment): Target | undefined {
  return findTarget(/^[a-z]*/.exec(basename(env.SHELL || accountShell()))?.[0] ?? '');
}

/** The login shell, the one that the command was typed in, and each other installed shell that has an rc file. */
export function detectTargets(env: Environment): Target[] {
  const inUse = [loginTarget(env), findTarget(currentShell(env) ?? '')];
  const isInUse = (target: Target): boolean => isInstalled(target, env) && !!statOf(target.rcFiles(env)[0])?.isFile();
  return TARGETS.filter((target) => inUse.includes(target) || editionsOf(target, env).some(isInUse));
}

function accountShell(): string {
  try {
    return userInfo().shell ?? 'pwsh';
  } catch {
    // A container's user may have no account.
    return '';
  }
}
