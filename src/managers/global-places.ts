// Where each manager keeps its global packages.
import { basename, join, resolve } from 'node:path';
import type { Context, Environment } from '../base/context.js';
import { entriesOf } from '../base/directories.js';
import { readWith } from '../base/formats/read.js';
import { statOf } from '../base/stamp.js';
import { isWindows } from '../base/windows.js';
import { configHome, homeDirectory } from '../base/xdg.js';
import { findPackageToolOnPath, findToolOnPath, toolAt } from '../project/bins.js';
import { fieldsOf, parseJsonFile } from '../project/data-file.js';
import { declaredBins } from '../project/declared-bins.js';
import { binsOf } from '../project/manifest.js';
import { expandVariables, npmCacheDirectory, readNpmrc, settingsInVariables, userSettings } from '../project/npmrc.js';
import { packageAt } from '../project/owners.js';
import type { Tool } from '../project/tool.js';
import { type Parsed, valuesOf } from '../spec/parse.js';
import { mainBinOf } from './invocation.js';

/** A tool outside the project, with the word that makes `npx` or `bunx` run it. */
interface NamedTool {
  typed: string;
  tool: Tool;
}

const MAX_CACHE_ENTRIES = 200;

export function npmGlobalDirectories({ cwd, env }: Context, parsed: Parsed): string[] {
  const prefix = valuesOf(parsed, '--prefix').at(-1) || userSettings(env).prefix || npmInstallPrefix(env);
  if (!prefix) return [];
  return [isWindows() ? resolve(cwd, prefix) : join(resolve(cwd, prefix), 'lib')];
}

/** The prefix where the user's own settings name none. */
function npmInstallPrefix(env: Environment): string | undefined {
  const prefixIn = (file: string): string => expandVariables(readNpmrc(file).prefix ?? '', env);
  const owner = findToolOnPath('npm', env)?.owner;
  const npm = owner?.name === 'npm' ? owner.directory : undefined;
  // Homebrew and Node's installer for Windows leave a prefix in npm's own directory.
  const usual = (npm && prefixIn(join(npm, 'npmrc'))) || env.PREFIX || prefixAround(npm, env);
  const globalConfig = userSettings(env).globalconfig ?? (usual && join(usual, 'etc/npmrc'));
  return (globalConfig && prefixIn(globalConfig)) || usual;
}

/** Where npm is itself a global package. Behind Corepack's or a version manager's shim, it is where Node is installed. */
function prefixAround(npm: string | undefined, env: Environment): string | undefined {
  if (npm) return join(npm, isWindows() ? '../..' : '../../..');
  const found = findToolOnPath('node', env)?.target;
  const node = found && /^node(?:\.exe)?$/.test(basename(found)) ? found : process.execPath;
  return join(node, isWindows() ? '..' : '../..');
}

/** What `npx` runs with no download: a global tool by its own name or its package's, then a package in its cache. */
export function npmToolsAtHand(context: Context, parsed: Parsed): NamedTool[] {
  const global = npmGlobalDirectories(context, parsed).flatMap((directory) => {
    const bin = isWindows() ? directory : join(directory, '../bin');
    return [...declaredBins(join(directory, 'node_modules')).keys()].flatMap((name) => linkedAt(bin, name) ?? []);
  });
  const byName = global.map((tool) => ({ typed: tool.name, tool }));
  return [...byName, ...byPackageName([...global, ...toolsInNpxCache(context.env)])];
}

/** Each package's main tool, under the package's name. */
function byPackageName(tools: Tool[]): NamedTool[] {
  return tools.flatMap((tool) =>
    tool.owner && tool.name === mainBinOf(tool.owner) ? { typed: tool.owner.name, tool } : [],
  );
}

/** Each entry of the cache is a small project that depends on what was asked for. The newest comes first. */
function toolsInNpxCache(env: Environment): Tool[] {
  const cache = join(npmCacheDirectory(env), '_npx');
  return entriesOf(cache)
    .map(({ name }) => ({ entry: join(cache, name), writtenAt: statOf(join(cache, name))?.mtimeMs ?? 0 }))
    .sort((a, b) => b.writtenAt - a.writtenAt)
    .slice(0, MAX_CACHE_ENTRIES)
    .flatMap(({ entry }) =>
      commandsOfDependencies(entry).flatMap((name) => linkedAt(join(entry, 'node_modules/.bin'), name) ?? []),
    );
}

function commandsOfDependencies(project: string): string[] {
  return Object.keys(fieldsOf(parseJsonFile(join(project, 'package.json')).fields.dependencies))
    .flatMap((name) => binsOf(packageAt(join(project, 'node_modules', name))?.manifest ?? {}))
    .map(([command]) => command);
}

function linkedAt(directory: string, name: string): Tool | undefined {
  return toolAt(join(directory, isWindows() ? `${name}.cmd` : name));
}

/** pnpm 10 keeps one global project. Since pnpm 11 each `add -g` makes a project of its own. */
export function pnpmGlobalDirectories(env: Environment, isBefore11: boolean): string[] {
  const configured = isBefore11
    ? (userSettings(env)['global-dir'] ?? settingIn(join(configHome(env), 'pnpm/rc'), 'global-dir', env))
    : (settingsInVariables(env, 'pnpm_config_')['global-dir'] ??
      settingIn(join(configHome(env), 'pnpm/config.yaml'), 'globalDir', env));
  const directory = join(configured ?? join(pnpmHome(env), 'global'), isBefore11 ? '5' : 'v11');
  return isBefore11
    ? [directory]
    : entriesOf(directory).flatMap((entry) => (entry.isFile() ? [] : join(directory, entry.name)));
}

function pnpmHome(env: Environment): string {
  if (env.PNPM_HOME) return env.PNPM_HOME;
  if (env.XDG_DATA_HOME) return join(env.XDG_DATA_HOME, 'pnpm');
  if (process.platform === 'win32' && env.LOCALAPPDATA) return join(env.LOCALAPPDATA, 'pnpm');
  return join(homeDirectory(env), process.platform === 'darwin' ? 'Library/pnpm' : '.local/share/pnpm');
}

export function yarnGlobalDirectory(env: Environment): string {
  const configured = env.YARN_GLOBAL_FOLDER ?? settingIn(join(homeDirectory(env), '.yarnrc'), 'global-folder', env);
  return configured ?? join(yarnDataDirectory(env), 'global');
}

export function yarnDataDirectory(env: Environment): string {
  if (process.platform === 'win32' && env.LOCALAPPDATA) return join(env.LOCALAPPDATA, 'Yarn/Data');
  if (env.XDG_DATA_HOME) return join(env.XDG_DATA_HOME, 'yarn');
  const isRoot = process.platform === 'linux' && process.getuid?.() === 0 && !env.FAKEROOTKEY;
  return join(isRoot ? '/usr/local/share' : homeDirectory(env), '.config/yarn');
}

export function bunGlobalDirectory(env: Environment): string {
  const configured =
    env.BUN_INSTALL_GLOBAL_DIR ??
    settingIn(join(env.XDG_CONFIG_HOME ?? homeDirectory(env), '.bunfig.toml'), 'globalDir', env);
  return (
    configured ?? join(env.BUN_INSTALL ?? join(env.XDG_CACHE_HOME ?? homeDirectory(env), '.bun'), 'install/global')
  );
}

/** `bunx` looks on PATH, so it runs a global tool only if that is there. */
export function bunToolsAtHand({ env }: Context): NamedTool[] {
  return commandsOfDependencies(bunGlobalDirectory(env)).flatMap((name) => {
    const tool = findPackageToolOnPath(name, env);
    return tool ? { typed: name, tool } : [];
  });
}

/** The value of a setting that stands on a line of its own, as INI, YAML, TOML and `.yarnrc` all write it. */
function settingIn(file: string, key: string, env: Environment): string | undefined {
  const line = new RegExp(`^\\s*"?(?:--)?${key}"?\\s*[=: ]\\s*["']?([^"'\\r\\n]+)`, 'm');
  const written = statOf(file) && readWith((text) => line.exec(text)?.[1], file).value;
  return written && expandVariables(written.trim(), env);
}
