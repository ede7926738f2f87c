// Each manager's config files, as settings in npm's spelling: `registry`, `@acme:registry`, `//host/:_authToken`.
import { dirname, join } from 'node:path';
import type { Environment } from '../base/context.js';
import { upwardFrom } from '../base/directories.js';
import { readByFormat } from '../base/formats/read.js';
import { statOf } from '../base/stamp.js';
import { configHome, homeDirectory } from '../base/xdg.js';
import { findToolOnPath } from '../project/bins.js';
import { readBytes } from '../project/bytes.js';
import { type Fields, fieldsOf, textOf } from '../project/data-file.js';
import type { Layout } from '../project/manifest.js';
import { expandVariables, type NpmSettings, readNpmrc, settingsInVariables, userNpmrcPath } from '../project/npmrc.js';

export type Client = Layout | 'yarn1';

/** Who is asking, and from where. */
export interface Asker {
  client: Client;
  /** The root of the monorepo, if any, and then the package's own directory. */
  directories: string[];
  /** From `--registry`. */
  registry?: string;
  env: Environment;
}

/** Later layers win. A project's come with the clone, so their variables are left as written. */
export interface Layer {
  settings: NpmSettings;
  isUsers: boolean;
  /** A file that could not be read may have named a private registry. */
  problem?: string;
}

export async function layersFor({ client, directories, registry, env }: Asker): Promise<Layer[]> {
  const home = homeDirectory(env);
  const pnpmConfig =
    env.PNPM_CONFIG_HOME ??
    join(
      process.platform === 'darwin' && !env.XDG_CONFIG_HOME ? join(home, 'Library/Preferences') : configHome(env),
      'pnpm',
    );
  const inProject = (name: string, among = directories): string[] =>
    among.filter((directory) => directory !== home).map((directory) => join(directory, name));
  const fromRoot = [...upwardFrom(directories.at(-1) ?? home)].toReversed();
  const own: Record<Client, { user: string[]; project: string[]; variables: NpmSettings }> = {
    npm: { user: [], project: [], variables: {} },
    pnpm: {
      user: ['rc', 'auth.ini', 'config.yaml'].map((name) => join(pnpmConfig, name)),
      project: inProject('pnpm-workspace.yaml'),
      variables: settingsInVariables(env, 'pnpm_config_'),
    },
    yarn1: {
      user: [join(home, '.yarnrc')],
      project: inProject('.yarnrc', fromRoot),
      variables: { registry: env.YARN_REGISTRY },
    },
    berry: {
      user: [join(home, '.yarnrc.yml')],
      project: inProject('.yarnrc.yml', fromRoot),
      variables: fromYarnrc({ npmRegistryServer: env.YARN_NPM_REGISTRY_SERVER, npmAuthToken: env.YARN_NPM_AUTH_TOKEN }),
    },
    bun: {
      user: [join(env.XDG_CONFIG_HOME ?? home, '.bunfig.toml')],
      project: inProject('bunfig.toml'),
      variables: { registry: env.BUN_CONFIG_REGISTRY },
    },
  };
  const { user, project, variables } = own[client];
  // Yarn 2+ reads no `.npmrc`, but a scope that is private there must not go to the public registry.
  const fromNpm = (layer: Layer): Layer =>
    client === 'berry' ? { ...layer, settings: { ...layer.settings, registry: undefined } } : layer;
  const read = (files: string[], isUsers: boolean): Promise<Layer[]> =>
    Promise.all(files.map((file) => readLayer(file, isUsers, env)));
  return [
    ...(await read([...globalNpmrc(env), userNpmrcPath(env)], true)).map(fromNpm),
    ...(await read(user, true)),
    ...(await read(inProject('.npmrc', client === 'npm' ? directories.slice(0, 1) : directories), false)).map(fromNpm),
    ...(await read(project, false)),
    fromNpm({ settings: settingsInVariables(env), isUsers: true }),
    { settings: variables, isUsers: true },
    // The line may be the body of one of the project's scripts.
    { settings: { registry }, isUsers: false },
  ];
}

/** `<prefix>/etc/npmrc`, where npm itself is `<prefix>/lib/node_modules/npm`. */
function globalNpmrc(env: Environment): string[] {
  const { globalconfig } = settingsInVariables(env);
  const npm = globalconfig ? undefined : findToolOnPath('npm', env)?.owner;
  return globalconfig ? [globalconfig] : npm ? [join(dirname(npm.directory), '../../etc/npmrc')] : [];
}

async function readLayer(file: string, isUsers: boolean, env: Environment): Promise<Layer> {
  if (!statOf(file)) return { settings: {}, isUsers };
  const reading = await readByFormat(file);
  // A parser's message may quote the line, token and all.
  if (reading && reading.value === undefined && reading.problem)
    return { settings: {}, isUsers, problem: `${file} cannot be read` };
  const fill = (value: unknown): unknown => {
    if (typeof value === 'string')
      return expandVariables(file.endsWith('.toml') ? value.replace(/\$(\w+)/g, '${$1}') : value, env);
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [fill(key), fill(inner)]));
  };
  const written = reading ? reading.value : file.endsWith('.yarnrc') ? readClassicYarnrc(file) : readNpmrc(file);
  const fields = fieldsOf(isUsers ? fill(written) : written);
  const convert = file.endsWith('.yml')
    ? fromYarnrc
    : file.endsWith('.toml')
      ? fromBunfig
      : file.endsWith('.yaml')
        ? fromPnpmYaml
        : undefined;
  return { settings: convert ? convert(fields) : (fields as NpmSettings), isUsers };
}

/** Lines of `key value`, either of which may be quoted. */
function readClassicYarnrc(file: string): NpmSettings {
  const lines = readBytes(file, 0, 64 * 1024)
    .toString()
    .matchAll(/^\ufeff?"?([^\s"#]+)"?[ \t]+"?([^\s"]+)/gm);
  return Object.fromEntries(Array.from(lines, ([, key, value]) => [key, value]));
}

function fromPnpmYaml(fields: Fields): NpmSettings {
  const named = Object.entries(fieldsOf(fields.registries)).flatMap(([key, value]): [string, unknown][] => {
    if (typeof value === 'string') return [[key === 'default' ? 'registry' : `${key}:registry`, value]];
    // The other form has the address as its key, and lists the scopes that it serves.
    return Object.values(fieldsOf({ ...(fieldsOf(value).scopes as object) })).map((scope) => [
      scope === '@' ? 'registry' : `${String(scope)}:registry`,
      key,
    ]);
  });
  const { registry, httpsProxy, httpProxy, noProxy } = fields;
  return texts({
    registry,
    'https-proxy': httpsProxy,
    proxy: httpProxy,
    noproxy: noProxy,
    ...Object.fromEntries(named),
  });
}

function fromYarnrc(fields: Fields): NpmSettings {
  const entry = (
    key: string,
    { npmRegistryServer, npmAuthToken, npmAuthIdent }: Fields,
    fallback?: unknown,
  ): NpmSettings => registryEntry(key, npmRegistryServer, npmAuthToken, textOf(npmAuthIdent), fallback);
  const scopes = Object.entries(fieldsOf(fields.npmScopes)).map(([scope, own]) =>
    entry(`@${scope}:registry`, fieldsOf(own), fields.npmRegistryServer),
  );
  const hosts = Object.entries(fieldsOf(fields.npmRegistries)).map(([address, own]) =>
    entry('', fieldsOf(own), address),
  );
  const { httpsProxy, httpProxy, httpsCaFilePath, enableStrictSsl } = fields;
  const network = texts({
    'https-proxy': httpsProxy,
    proxy: httpProxy,
    cafile: httpsCaFilePath,
    'strict-ssl': enableStrictSsl,
  });
  return Object.assign(network, entry('registry', fields), ...hosts, ...scopes) as NpmSettings;
}

function fromBunfig(fields: Fields): NpmSettings {
  const { registry, scopes, cafile } = fieldsOf(fields.install);
  const entry = (key: string, value: unknown): NpmSettings => {
    const { url = textOf(value), token, username, password } = fieldsOf(value);
    return registryEntry(key, url, token, username && password ? `${String(username)}:${String(password)}` : undefined);
  };
  const scoped = Object.entries(fieldsOf(scopes)).map(([scope, value]) =>
    entry(`@${scope.replace(/^@/, '')}:registry`, value),
  );
  return Object.assign(texts({ cafile }), entry('registry', registry), ...scoped) as NpmSettings;
}

/** Credentials are tied to the address that stands beside them. With none, `endpoint.ts` ties them to the user's default. */
function registryEntry(key: string, address: unknown, token: unknown, login?: string, fallback?: unknown): NpmSettings {
  const bound = textOf(address) ?? textOf(fallback);
  const start = bound === undefined ? '' : `${bound.replace(/^https?:/, '').replace(/\/?$/, '/')}:`;
  // Encoding would hide a variable from the check on a project's files.
  const encoded = login?.includes(':') && !login.includes('$') ? Buffer.from(login).toString('base64') : login;
  return texts({ ...(key && { [key]: address }), [`${start}_authToken`]: token, [`${start}_auth`]: encoded });
}

function texts(fields: Fields): NpmSettings {
  const given = Object.entries(fields).filter(([, value]) => ['string', 'boolean'].includes(typeof value));
  return Object.fromEntries(given.map(([key, value]) => [key, String(value)]));
}
