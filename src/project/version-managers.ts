import { dirname, join, resolve } from 'node:path';
import type { Environment } from '../base/context.js';
import { upwardFrom } from '../base/directories.js';
import { cachedByStamp } from '../base/stamp.js';
import { readTextFile } from '../base/text-file.js';
import { configHome, homeDirectory } from '../base/xdg.js';
import { type Fields, fieldsOf, parseJsonFile, textOf } from './data-file.js';

/** A program that puts a shim named `node` on PATH, and picks the real one each time that the shim runs. */
export interface VersionManager {
  name: string;
  /** Holds one directory for each installed Node. It is relative to the root, which holds the shims' directory. */
  installs: string;
  /** The versions that its settings ask for, the one that wins first. */
  wanted(where: Where): (string | undefined)[] | Promise<(string | undefined)[]>;
}

interface Where {
  cwd: string;
  env: Environment;
  root: string;
}

/** The files of nvm and nodenv, which asdf and mise read when told to. */
const PLAIN_FILES = ['.nvmrc', '.node-version'];
const MAX_EXTENDS = 10;

const asdf: VersionManager = {
  name: 'asdf',
  installs: 'installs/nodejs',
  wanted({ cwd, env }) {
    const home = homeDirectory(env);
    const name = env.ASDF_TOOL_VERSIONS_FILENAME ?? env.ASDF_DEFAULT_TOOL_VERSIONS_FILENAME ?? '.tool-versions';
    const settings = textAt(env.ASDF_CONFIG_FILE ?? join(home, '.asdfrc'));
    const readsPlainFiles = /^[ \t]*legacy_version_file *= *yes/m.test(settings);
    const inFiles = [...upwardFrom(cwd), home].flatMap((directory) => [
      ...inToolVersions(join(directory, name)),
      ...(readsPlainFiles ? inPlainFiles(directory) : []),
    ]);
    return [env.ASDF_NODEJS_VERSION, ...inFiles];
  },
};

const mise: VersionManager = {
  name: 'mise',
  installs: 'installs/node',
  async wanted({ cwd, env }) {
    const globalFile =
      env.MISE_GLOBAL_CONFIG_FILE ?? join(env.MISE_CONFIG_DIR ?? join(configHome(env), 'mise'), 'config.toml');
    const global = await tomlAt(globalFile);
    const levels = await Promise.all(
      [...upwardFrom(cwd)].map(async (directory) => ({
        directory,
        configs: await Promise.all(miseFiles(env).map((name) => tomlAt(join(directory, name)))),
      })),
    );
    const enabled = [...levels.flatMap(({ configs }) => configs), global]
      .map(({ settings }) => fieldsOf(settings).idiomatic_version_file_enable_tools)
      .concat(env.MISE_IDIOMATIC_VERSION_FILE_ENABLE_TOOLS?.split(','));
    const readsPlainFiles = enabled.flat().includes('node');
    const inFiles = levels.flatMap(({ directory, configs }) => [
      ...configs.flatMap(inMiseConfig),
      ...inToolVersions(join(directory, '.tool-versions')),
      ...(readsPlainFiles ? inPlainFiles(directory) : []),
    ]);
    // Older releases read the plain files without being told.
    const lastResort = levels.flatMap(({ directory }) => inPlainFiles(directory));
    return [env.MISE_NODE_VERSION, ...inFiles, ...inMiseConfig(global), ...lastResort];
  },
};

const volta: VersionManager = {
  name: 'volta',
  installs: 'tools/image/node',
  wanted({ cwd, root }) {
    const pinned = [...upwardFrom(cwd)].map((directory) => pinnedByVolta(join(directory, 'package.json')));
    const { node } = parseJsonFile(join(root, 'tools/user/platform.json')).fields;
    return [...pinned, textOf(fieldsOf(node).runtime)];
  },
};

const nodenv: VersionManager = {
  name: 'nodenv',
  installs: 'versions',
  wanted({ cwd, env, root }) {
    const files = [...upwardFrom(cwd)].map((directory) => join(directory, '.node-version'));
    return [env.NODENV_VERSION, ...[...files, join(root, 'version')].map(firstWordOf)];
  },
};

export const VERSION_MANAGERS: readonly VersionManager[] = [asdf, mise, volta, nodenv];

/** The config files of one directory, the one that wins first. */
function miseFiles({ MISE_ENV }: Environment): string[] {
  const profiles = MISE_ENV?.split(',').toReversed() ?? [];
  const variants = [...profiles.map((name) => `.${name}.local`), '.local', ...profiles.map((name) => `.${name}`), ''];
  const stems = ['.mise', 'mise', '.mise/config', 'mise/config', '.config/mise', '.config/mise/config'];
  return variants.flatMap((variant) => stems.map((stem) => `${stem}${variant}.toml`));
}

/** `node = "22"`, `node = ["22", "20"]` or `node = { version = "22" }`. */
function inMiseConfig({ tools }: Fields): (string | undefined)[] {
  const entries = ['node', 'nodejs', 'core:node'].flatMap((name) => fieldsOf(tools)[name] ?? []);
  return entries.map((entry) => textOf(entry) ?? textOf(fieldsOf(entry).version));
}

function inToolVersions(path: string): string[] {
  return /^[ \t]*node(?:js)?[ \t]+([^#\r\n]+)/m.exec(textAt(path))?.[1]?.trim().split(/\s+/) ?? [];
}

function inPlainFiles(directory: string): (string | undefined)[] {
  return PLAIN_FILES.map((name) => firstWordOf(join(directory, name)));
}

function pinnedByVolta(manifest: string, depth = 0): string | undefined {
  const pins = fieldsOf(readManifest(manifest)?.fields.volta);
  const base = depth < MAX_EXTENDS ? textOf(pins.extends) : undefined;
  return textOf(pins.node) ?? (base && pinnedByVolta(resolve(dirname(manifest), base), depth + 1));
}

function firstWordOf(path: string): string | undefined {
  return /^[ \t]*([^#\s]+)/m.exec(textAt(path))?.[1];
}

const readManifest = cachedByStamp(50, parseJsonFile);

const readText = cachedByStamp(50, (path) => {
  try {
    return readTextFile(path);
  } catch {
    return '';
  }
});

/** A file that is missing or broken asks for nothing. */
function textAt(path: string): string {
  return readText(path) ?? '';
}

async function tomlAt(path: string): Promise<Fields> {
  const text = textAt(path);
  try {
    return text === '' ? {} : (await import('smol-toml')).parse(text);
  } catch {
    return {};
  }
}
