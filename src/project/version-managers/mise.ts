import { delimiter, dirname, join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { entriesOf, upwardFrom } from '../../base/directories.js';
import { statOf } from '../../base/stamp.js';
import { configHome } from '../../base/xdg.js';
import { type Fields, fieldsOf, stringsOf, textOf } from '../data-file.js';
import { loadToml, namesProgram, pinInVariable, pinsFrom, pinsInNodeFiles, pinsInToolVersions } from './pin-files.js';
import type { Pin, VersionManager } from './version-manager.js';

interface Config {
  path: string;
  fields: Fields;
}

export const mise: VersionManager = {
  name: 'mise',
  installsOf: ({ program, env, root }) =>
    join(env.MISE_INSTALLS_DIR ?? join(env.MISE_DATA_DIR ?? root, 'installs'), program),
  async readPins({ program, cwd, env }) {
    const directories = searchedDirectories(cwd, env);
    const profiles = await readProfiles(directories, env);
    const levels = await Promise.all(directories.map((directory) => loadConfigs(localFiles(directory, profiles, env))));
    const shared = await loadConfigs(sharedFiles(profiles, env));
    const configs = [...levels.flat(), ...shared];
    const readsNodeFiles = idiomaticTools(configs, env).includes(program);

    const pins = pinInVariable(`MISE_${program.toUpperCase()}_VERSION`, env);
    for (const [at, directory] of directories.entries()) {
      for (const config of levels[at] ?? []) pins.push(...(await pinsInConfig(config, program)));
      pins.push(
        ...pinsInToolVersions(join(directory, env.MISE_DEFAULT_TOOL_VERSIONS_FILENAME ?? '.tool-versions'), program),
      );
      if (readsNodeFiles) pins.push(...pinsInNodeFiles(directory, program));
    }
    for (const config of shared) pins.push(...(await pinsInConfig(config, program)));
    return pins.map((pin) => ({ ...pin, version: withoutAlias(pin.version, configs, program) }));
  },
};

function searchedDirectories(cwd: string, env: Environment): string[] {
  const ceilings = env.MISE_CEILING_PATHS?.split(delimiter) ?? [];
  const all = [...upwardFrom(cwd)];
  const end = all.findIndex((directory) => ceilings.includes(directory));
  return end < 0 ? all : all.slice(0, end);
}

/** The names in `mise.<profile>.toml`, the one that wins last. */
async function readProfiles(directories: string[], env: Environment): Promise<string[]> {
  if (env.MISE_ENV) return env.MISE_ENV.split(',');
  const files = [
    ...directories.map((directory) => join(directory, '.miserc.toml')),
    join(userDirectory(env), 'miserc.toml'),
  ];
  return stringsOf((await loadConfigs(files)).find(({ fields }) => fields.env)?.fields.env);
}

/** The config files of one directory, the one that wins first. */
function localFiles(directory: string, profiles: string[], env: Environment): string[] {
  const stems = [
    '.config/mise/config',
    '.config/mise/mise',
    '.config/mise',
    '.mise/config',
    'mise/config',
    'mise',
    '.mise',
  ];
  const suffixes = ['', '.local', ...profiles.flatMap((name) => [`.${name}`, `.${name}.local`])];
  const names = suffixes.flatMap((suffix) => stems.map((stem) => `${stem}${suffix}.toml`));
  if (env.MISE_DEFAULT_CONFIG_FILENAME) names.splice(stems.length - 1, 0, env.MISE_DEFAULT_CONFIG_FILENAME);
  const overriding = env.MISE_OVERRIDE_CONFIG_FILENAMES?.split(delimiter);
  const files = (overriding ?? names).map((name) => join(directory, name));
  return [...(overriding ? [] : fragmentsIn(join(directory, '.config/mise'))), ...files].toReversed();
}

/** The user's files and then the system's, the one that wins first. */
function sharedFiles(profiles: string[], env: Environment): string[] {
  const suffixes = ['', ...profiles.map((name) => `.${name}`), '.local', ...profiles.map((name) => `.${name}.local`)];
  const filesIn = (directory: string): string[] =>
    [
      ...fragmentsIn(directory),
      ...suffixes.flatMap((suffix) => ['config', 'mise'].map((stem) => join(directory, `${stem}${suffix}.toml`))),
    ].toReversed();
  return [
    ...(env.MISE_GLOBAL_CONFIG_FILE ? [env.MISE_GLOBAL_CONFIG_FILE] : filesIn(userDirectory(env))),
    ...(env.MISE_SYSTEM_CONFIG_FILE
      ? [env.MISE_SYSTEM_CONFIG_FILE]
      : filesIn(env.MISE_SYSTEM_CONFIG_DIR ?? '/etc/mise')),
  ];
}

function userDirectory(env: Environment): string {
  return env.MISE_CONFIG_DIR ?? join(configHome(env), 'mise');
}

function fragmentsIn(directory: string): string[] {
  const names = entriesOf(join(directory, 'conf.d')).map(({ name }) => name);
  return names
    .filter((name) => /^[^.].*\.toml$/.test(name))
    .sort()
    .map((name) => join(directory, 'conf.d', name));
}

function loadConfigs(paths: string[]): Promise<Config[]> {
  return Promise.all(paths.filter(statOf).map(async (path) => ({ path, fields: await loadToml(path) })));
}

/** The programs whose own files, such as `.nvmrc`, mise has been told to read. */
function idiomaticTools(configs: Config[], env: Environment): string[] {
  const settings = configs.map(({ fields }) => fieldsOf(fields.settings).idiomatic_version_file_enable_tools);
  return env.MISE_IDIOMATIC_VERSION_FILE_ENABLE_TOOLS?.split(',') ?? stringsOf(settings.find(Boolean));
}

/** A lock file beside the config fixes which `22` is meant. */
async function pinsInConfig({ path, fields }: Config, program: string): Promise<Pin[]> {
  const wanted = versionsIn(fields, program);
  if (wanted.length === 0) return [];
  const locked = versionsIn(await loadToml(join(dirname(path), 'mise.lock')), program);
  const exact = (version: string): string =>
    locked.find((one) => version === 'latest' || one.startsWith(`${version}.`)) ?? version;
  return pinsFrom(path, ...wanted.map(exact));
}

/** `node = "22"`, `node = ["22", "20"]`, `node = { version = "22" }` or `node = { prefix = "22" }`. */
function versionsIn({ tools }: Fields, program: string): string[] {
  const entries = Object.entries(fieldsOf(tools)).flatMap(([name, entry]) =>
    namesProgram(name, program) ? entry : [],
  );
  return entries.flatMap(
    (entry) => textOf(entry) ?? textOf(fieldsOf(entry).version) ?? textOf(fieldsOf(entry).prefix) ?? [],
  );
}

function withoutAlias(version: string, configs: Config[], program: string): string {
  const tables = configs
    .flatMap(({ fields }) => [fields.tool_alias, fields.alias])
    .map((table) => fieldsOf(fieldsOf(table)[program]));
  return tables.map((table) => textOf(fieldsOf(table.versions)[version])).find(Boolean) ?? version;
}
