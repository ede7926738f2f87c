// Where each manager keeps its global packages.
import { dirname, join, resolve } from 'node:path';
import type { Context, Environment } from '../base/context.js';
import { entriesOf } from '../base/directories.js';
import { readWith } from '../base/formats/read.js';
import { statOf } from '../base/stamp.js';
import { isWindows } from '../base/windows.js';
import { configHome, homeDirectory } from '../base/xdg.js';
import { findToolOnPath, toolAt } from '../project/bins.js';
import { fieldsOf, parseJsonFile } from '../project/data-file.js';
import { declaredBins } from '../project/declared-bins.js';
import { expandVariables, npmCacheDirectory, readNpmrc, settingsInVariables, userSettings } from '../project/npmrc.js';
import { packageAt } from '../project/owners.js';
import type { Tool } from '../project/tool.js';
import { type Parsed, valuesOf } from '../spec/parse.js';
import { mainBinOf } from './invocation.js';

const MAX_CACHED = 200;

export function npmGlobalDirectories({ cwd, env }: Context, parsed: Parsed): string[] {
  const found = findToolOnPath('npm', env)?.owner;
  const npm = found?.name === 'npm' ? found.directory : undefined;
  // Homebrew and Node's installer for Windows leave a prefix in npm's own directory.
  const builtIn = npm && expandVariables(readNpmrc(join(npm, 'npmrc')).prefix ?? '', env);
  const prefix = valuesOf(parsed, '--prefix').at(-1) || userSettings(env).prefix || builtIn || env.PREFIX;
  if (prefix) return [isWindows() ? resolve(cwd, prefix) : join(resolve(cwd, prefix), 'lib')];
  // Otherwise npm is itself a global package.
  return npm ? [dirname(dirname(npm))] : [];
}

/** A global tool by its own name, then a package in npx's cache by the package's name, the newest first. */
export function npmToolsAtHand(context: Context, parsed: Parsed): { typed: string; tool: Tool }[] {
  const global = npmGlobalDirectories(context, parsed).flatMap((directory) =>
    toolsOf(join(directory, 'node_modules'), isWindows() ? directory : join(directory, '../bin')),
  );
  const cache = join(npmCacheDirectory(context.env), '_npx');
  const entries = entriesOf(cache)
    .slice(0, MAX_CACHED)
    .map(({ name }) => join(cache, name));
  const writtenAt = new Map(entries.map((entry) => [entry, statOf(entry)?.mtimeMs ?? 0]));
  const cached = entries
    .sort((a, b) => (writtenAt.get(b) ?? 0) - (writtenAt.get(a) ?? 0))
    .flatMap((entry) =>
      Object.keys(fieldsOf(parseJsonFile(join(entry, 'package.json')).fields.dependencies)).flatMap((typed) => {
        const owner = packageAt(join(entry, 'node_modules', typed));
        const tool = owner && linkedAt(join(entry, 'node_modules/.bin'), mainBinOf(owner));
        return tool ? [{ typed, tool }] : [];
      }),
    );
  return [...global, ...cached];
}

function toolsOf(modules: string, bin: string): { typed: string; tool: Tool }[] {
  return [...declaredBins(modules).keys()].flatMap((typed) => {
    const tool = linkedAt(bin, typed);
    return tool ? [{ typed, tool }] : [];
  });
}

function linkedAt(directory: string, name: string): Tool | undefined {
  return toolAt(join(directory, isWindows() ? `${name}.cmd` : name));
}

/** Since pnpm 11 each `add -g` makes a project of its own. */
export function pnpmGlobalDirectories(env: Environment, isOld: boolean): string[] {
  const configured = isOld
    ? (userSettings(env)['global-dir'] ?? settingIn(join(configHome(env), 'pnpm/rc'), 'global-dir', env))
    : (settingsInVariables(env, 'pnpm_config_')['global-dir'] ??
      settingIn(join(configHome(env), 'pnpm/config.yaml'), 'globalDir', env));
  const directory = join(configured ?? join(pnpmHome(env), 'global'), isOld ? '5' : 'v11');
  return isOld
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

/** A path on a line of its own, as INI, YAML, TOML and `.yarnrc` all write it. */
function settingIn(file: string, key: string, env: Environment): string | undefined {
  const line = new RegExp(`^\\s*"?(?:--)?${key}"?\\s*[=: ]\\s*["']?([^"'\\r\\n]+)`, 'm');
  const written = statOf(file) && readWith((text) => line.exec(text)?.[1], file).value;
  return written && expandVariables(written.trim(), env);
}
