import { delimiter, join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { entriesOf, isWithin, upwardFrom } from '../../base/directories.js';
import { statOf } from '../../base/stamp.js';
import { configHome } from '../../base/xdg.js';
import { type Fields, fieldsOf, readDataFile, stringsOf, textOf } from '../data-file.js';
import { loadToml, namesProgram, pinInVariable, pinsFrom, pinsInNodeFiles, pinsInToolVersions } from './pin-files.js';
import type { Pin, VersionManager } from './version-manager.js';

interface Config {
  path: string;
  fields: Fields;
}

/** mise's names for the systems that Node calls otherwise. */
const SYSTEMS: Record<string, string | undefined> = { darwin: 'macos', win32: 'windows' };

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
    if (listSetting('disable_tools', configs, env).includes(program))
      return [{ version: 'system', source: 'disable_tools' }];
    const readsNodeFiles = listSetting('idiomatic_version_file_enable_tools', configs, env).includes(program);

    const names = program === 'node' ? ['NODE', 'NODEJS'] : [program.toUpperCase()];
    const pins = names.flatMap((name) => pinInVariable(`MISE_${name}_VERSION`, env));
    for (const [at, directory] of directories.entries()) {
      for (const config of levels[at] ?? []) pins.push(...(await pinsInConfig(config, program)));
      pins.push(
        ...pinsInToolVersions(join(directory, env.MISE_DEFAULT_TOOL_VERSIONS_FILENAME ?? '.tool-versions'), program),
      );
      if (readsNodeFiles)
        pins.push(...pinsInNodeFiles(directory, program), ...(await pinsInManifest(directory, program)));
    }
    for (const config of shared) pins.push(...(await pinsInConfig(config, program)));
    return pins.map((pin) => ({ ...pin, version: plainVersion(pin.version, configs, program, env) }));
  },
};

function searchedDirectories(cwd: string, env: Environment): string[] {
  const ceilings = env.MISE_CEILING_PATHS?.split(delimiter) ?? [];
  const all = [...upwardFrom(cwd)];
  const end = all.findIndex((directory) => ceilings.includes(directory));
  const ignored = env.MISE_IGNORED_CONFIG_PATHS?.split(delimiter).filter(Boolean) ?? [];
  return all
    .slice(0, end < 0 ? undefined : end)
    .filter((directory) => !ignored.some((one) => isWithin(directory, one)));
}

/** The names in `mise.<profile>.toml`, the one that wins last. */
async function readProfiles(directories: string[], env: Environment): Promise<string[]> {
  const named = env.MISE_ENV || env.MISE_PROFILE;
  if (named) return named.split(',');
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
    '.rtx',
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

/** A setting that is a list, from its variable or from the first config that has it. */
function listSetting(name: string, configs: Config[], env: Environment): string[] {
  const inConfigs = configs.map(({ fields }) => fieldsOf(fields.settings)[name]);
  return env[`MISE_${name.toUpperCase()}`]?.split(',') ?? stringsOf(inConfigs.find(Boolean));
}

async function pinsInManifest(directory: string, program: string): Promise<Pin[]> {
  const path = join(directory, 'package.json');
  const runtimes = [fieldsOf((await readDataFile(path))?.fields.devEngines).runtime].flat().map(fieldsOf);
  return pinsFrom(path, runtimes.find(({ name }) => name === program)?.version);
}

/** A lock file beside the config fixes which `22` is meant. */
async function pinsInConfig({ path, fields }: Config, program: string): Promise<Pin[]> {
  const wanted = versionsIn(fields, program);
  if (wanted.length === 0) return [];
  const locked = versionsIn(await loadToml(lockFileOf(path)), program);
  const exact = (version: string): string =>
    locked.find((one) => version === 'latest' || one.startsWith(`${version}.`)) ?? version;
  return pinsFrom(path, ...wanted.map(exact));
}

/** `mise.lock`, or `mise.local.lock` for `mise.local.toml`. */
function lockFileOf(config: string): string {
  return config.replace(/\.?[^./\\]+((?:\.[^./\\]+)*)\.toml$/, 'mise$1.lock');
}

/** `node = "22"`, `node = ["22", "20"]`, `node = { version = "22" }` or `node = { prefix = "22" }`. */
function versionsIn({ tools }: Fields, program: string): string[] {
  const entries = Object.entries(fieldsOf(tools)).flatMap(([name, entry]) =>
    namesProgram(name, program) ? entry : [],
  );
  const isForThisSystem = (entry: unknown): boolean => {
    const { os } = fieldsOf(entry);
    return os === undefined || stringsOf(os).includes(SYSTEMS[process.platform] ?? process.platform);
  };
  return entries
    .filter(isForThisSystem)
    .flatMap((entry) => textOf(entry) ?? textOf(fieldsOf(entry).version) ?? textOf(fieldsOf(entry).prefix) ?? []);
}

/** With `{{ env.NAME }}`, `{{ vars.name }}` and the user's own aliases replaced. Other templates could run commands. */
function plainVersion(written: string, configs: Config[], program: string, env: Environment): string {
  const variable = (name: string): string | undefined =>
    configs.map(({ fields }) => textOf(fieldsOf(fields.vars)[name])).find(Boolean);
  const version = written.replace(
    /\{\{\s*(env|vars)\.(\w+)\s*\}\}/g,
    (whole, table: string, name: string) => (table === 'env' ? env[name] : variable(name)) ?? whole,
  );
  const tables = configs
    .flatMap(({ fields }) => [fields.tool_alias, fields.alias])
    .map((table) => fieldsOf(fieldsOf(table)[program]));
  return tables.map((table) => textOf(fieldsOf(table.versions)[version])).find(Boolean) ?? version;
}
