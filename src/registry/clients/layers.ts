import { join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { readByFormat, readWith } from '../../base/formats/read.js';
import { statOf } from '../../base/stamp.js';
import { homeDirectory } from '../../base/xdg.js';
import { findToolOnPath } from '../../project/bins.js';
import { type Fields, fieldsOf } from '../../project/data-file.js';
import { expandVariables, type NpmSettings, parseNpmrc } from '../../project/npmrc.js';
import type { Layer } from './client.js';

/** Reads an `.npmrc`, or any other file with the `convert` for its format. A missing file has no settings. */
export async function readLayer(
  file: string,
  isUsers: boolean,
  env: Environment,
  convert?: { format: string; settingsOf(fields: Fields): NpmSettings },
): Promise<Layer> {
  if (!statOf(file)?.isFile()) return { settings: {}, isUsers };
  const { value } = convert?.format ? ((await readByFormat(file, convert.format)) ?? {}) : readWith(parseNpmrc, file);
  // A parser's message may quote the line, token and all.
  if (value === undefined) return { settings: {}, isUsers, problem: `${file} cannot be read` };
  const fields = fieldsOf(isUsers ? withVariables(value, env, convert?.format === '.toml') : value);
  return { settings: convert ? convert.settingsOf(fields) : (fields as NpmSettings), isUsers };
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

/** Only the strings and switches, as text. */
export function texts(fields: Fields): NpmSettings {
  const given = Object.entries(fields).filter(([, value]) => ['string', 'boolean'].includes(typeof value));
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
  convert?: Parameters<typeof readLayer>[3],
): Promise<Layer> {
  return readLayer(join(directory, name), directory === homeDirectory(env), env, convert);
}
