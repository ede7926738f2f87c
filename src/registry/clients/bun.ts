import { join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { statOf } from '../../base/stamp.js';
import { homeDirectory } from '../../base/xdg.js';
import { type Fields, fieldsOf, textOf } from '../../project/data-file.js';
import { type NpmSettings, settingsInVariables } from '../../project/npmrc.js';
import { type Client, credentialPrefix, type Layer, UNKNOWN_REGISTRY } from './client.js';
import { credentialsUnder, readEnvFile, readLayer, readProjectFile, texts } from './layers.js';
import { coversDomainAndPort, coversSubnet, entriesIn, proxyVariables } from './proxies.js';

const TOML = { format: '.toml', settingsOf };
/** Those that `bun install` loads. Later ones win. */
const ENV_FILES = ['.env', '.env.production', '.env.local', '.env.production.local'];
/** Later ones win, whether the shell or an `.env` file sets them. */
const VARIABLES = [
  { registry: 'npm_config_registry', _authToken: 'npm_config_token' },
  { registry: 'NPM_CONFIG_REGISTRY', _authToken: 'NPM_CONFIG_TOKEN' },
  { registry: 'BUN_CONFIG_REGISTRY', _authToken: 'BUN_CONFIG_TOKEN' },
];

export const bun: Client = {
  isGlobalWithoutProject: true,
  prefersSettingsToAddress: true,
  looseCredentials: 'default registry',
  async readLayers({ root, env }) {
    const home = homeDirectory(env);
    const inConfigHome = env.XDG_CONFIG_HOME && join(env.XDG_CONFIG_HOME, '.npmrc');
    const usersNpmrc =
      settingsInVariables(env).userconfig ??
      (inConfigHome && statOf(inConfigHome) ? inConfigHome : join(home, '.npmrc'));
    return [
      withoutLooseCredentials(await readLayer(usersNpmrc, true, env)),
      withoutLooseCredentials(await readProjectFile(root, '.npmrc', env)),
      await readLayer(join(env.XDG_CONFIG_HOME ?? home, '.bunfig.toml'), true, env, TOML),
      await readLayer(join(root, 'bunfig.toml'), false, env, TOML),
      ...variableLayers(env, root),
    ];
  },
  proxyFor(registry, _settings, env) {
    const variable = proxyVariables(env, 'lower case');
    const isExempt = entriesIn(variable('no_proxy'), /[\s,]/).some(
      (entry) =>
        entry === '*' || coversDomainAndPort(entry.replace(/^\*/, ''), registry) || coversSubnet(entry, registry),
    );
    return isExempt ? undefined : variable(registry.protocol === 'https:' ? 'https_proxy' : 'http_proxy', 'all_proxy');
  },
};

function withoutLooseCredentials(layer: Layer): Layer {
  return { ...layer, settings: { ...layer.settings, _authToken: undefined, _auth: undefined } };
}

function variableLayers(env: Environment, root: string): Layer[] {
  const files = ENV_FILES.map((name) => readEnvFile(join(root, name)));
  return VARIABLES.flatMap(({ registry, _authToken }) =>
    [...files, env].map((variables) => ({
      isUsers: variables === env,
      settings: texts({ registry: variables[registry] || undefined, _authToken: variables[_authToken] || undefined }),
    })),
  );
}

/** Credentials hold only for the address beside them. A scope with none has that of the same file's `registry`. */
function settingsOf(fields: Fields): NpmSettings {
  const { registry, scopes, cafile, offline } = fieldsOf(fields.install);
  const addressOf = (entry: unknown): string | undefined => textOf(entry) ?? textOf(fieldsOf(entry).url);
  const settingsFor = (scope: string, entry: unknown, address: string | undefined): NpmSettings => {
    const { token, username, password } = fieldsOf(entry);
    const login = username && password ? `${String(username)}:${String(password)}` : undefined;
    const prefix = address === undefined ? '' : `${credentialPrefix(address)}:${scope}`;
    return { ...texts({ [`${scope}registry`]: address }), ...credentialsUnder(prefix, token, login) };
  };
  const scoped = Object.entries(fieldsOf(scopes)).map(([scope, entry]) =>
    settingsFor(`@${scope.replace(/^@/, '')}:`, entry, addressOf(entry) ?? addressOf(registry) ?? UNKNOWN_REGISTRY),
  );
  return Object.assign(
    texts({ cafile, offline }),
    settingsFor('', registry, addressOf(registry)),
    ...scoped,
  ) as NpmSettings;
}
