import { join } from 'node:path';
import { parseEnv } from 'node:util';
import type { Environment } from '../../base/context.js';
import { readByFormat, readWith } from '../../base/formats/read.js';
import { statOf } from '../../base/stamp.js';
import { homeDirectory } from '../../base/xdg.js';
import { findToolOnPath } from '../../project/bins.js';
import { type Fields, fieldsOf } from '../../project/data-file.js';
import { expandVariables, type NpmSettings, parseNpmrc } from '../../project/npmrc.js';
import type { Layer } from './client.js';

/** How to read a file that is no `.npmrc`. */
interface Conversion {
  format: string;
  settingsOf(fields: Fields): NpmSettings;
  /** What keeps us from telling which registry the file names. It follows the file's path in a sentence. */
  problemIn?(fields: Fields): string | undefined;
}

/** Reads an `.npmrc`, or any other file with the `convert` for its format. A missing file has no settings. */
export async function readLayer(
  file: string,
  isUsers: boolean,
  env: Environment,
  convert?: Conversion,
): Promise<Layer> {
  if (!statOf(file)?.isFile()) return { settings: {}, isUsers };
  const { value } = convert?.format ? ((await readByFormat(file, convert.format)) ?? {}) : readWith(parseNpmrc, file);
  // A parser's message may quote the line, token and all.
  if (value === undefined) return { settings: {}, isUsers, problem: `${file} cannot be read` };
  const fields = fieldsOf(isUsers ? withVariables(value, env, convert?.format === '.toml') : value);
  if (!convert) return { settings: fields as NpmSettings, isUsers };
  const problem = convert.problemIn?.(fields);
  return { settings: convert.settingsOf(fields), isUsers, problem: problem && `${file} ${problem}` };
}

export function readEnvFile(file: string): Environment {
  return readWith((text) => parseEnv(text) as Environment, file).value ?? {};
}

export function withVariables(value: unknown, env: Environment, takesBareNames = false): unknown {
  const fill = (inner: unknown): unknown => withVariables(inner, env, takesBareNames);
  if (typeof value === 'string')
    return expandVariables(takesBareNames ? value.replace(/\$(\w+)/g, '${$1}') : value, env);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [fill(key), fill(inner)]));
}

export function usersLayer(settings: NpmSettings): Layer {
  return { settings, isUsers: true };
}

export function mergeLayers(layers: Pick<Layer, 'settings'>[]): NpmSettings {
  return Object.fromEntries(
    layers.flatMap(({ settings }) => Object.entries(settings).filter(([, value]) => value !== undefined)),
  );
}

/** Only the strings, numbers and switches, as text. */
export function texts(fields: Fields): NpmSettings {
  const given = Object.entries(fields).filter(([, value]) => ['string', 'number', 'boolean'].includes(typeof value));
  return Object.fromEntries(given.map(([key, value]) => [key, String(value)]));
}

/** A token and a `user:password`, under keys that start with `prefix`. */
export function credentialsUnder(prefix: string, token: unknown, login?: string): NpmSettings {
  // Encoding would hide a variable from the check on a project's files.
  const encoded = login?.includes(':') && !login.includes('$') ? Buffer.from(login).toString('base64') : login;
  return texts({ [`${prefix}_authToken`]: token, [`${prefix}_auth`]: encoded });
}

/** The system's `npmrc` and the user's. `variables` and the user's own file may say where they are. */
export async function readUsersNpmrcs(variables: NpmSettings, env: Environment): Promise<[system: Layer, user: Layer]> {
  const user = await readLayer(expandVariables(variables.userconfig ?? '~/.npmrc', env), true, env);
  const { globalconfig, prefix = env.PREFIX ?? npmPrefix(env) } = { ...user.settings, ...variables };
  const system = globalconfig ?? (prefix && join(prefix, 'etc/npmrc'));
  return [system ? await readLayer(expandVariables(system, env), true, env) : usersLayer({}), user];
}

/** npm itself is `<prefix>/lib/node_modules/npm`. */
function npmPrefix(env: Environment): string | undefined {
  const npm = findToolOnPath('npm', env)?.owner;
  return npm && join(npm.directory, '../../..');
}

/** A project that lies directly in HOME has the user's own file. */
export function readProjectFile(
  directory: string,
  name: string,
  env: Environment,
  convert?: Conversion,
): Promise<Layer> {
  return readLayer(join(directory, name), directory === homeDirectory(env), env, convert);
}
