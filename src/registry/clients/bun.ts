import { join } from 'node:path';
import { parseEnv } from 'node:util';
import type { Environment } from '../../base/context.js';
import { readWith } from '../../base/formats/read.js';
import { statOf } from '../../base/stamp.js';
import { homeDirectory } from '../../base/xdg.js';
import { type Fields, fieldsOf, textOf } from '../../project/data-file.js';
import { type NpmSettings, settingsInVariables } from '../../project/npmrc.js';
import { type Client, credentialPrefix, UNKNOWN_REGISTRY } from './client.js';
import { credentialsUnder, readLayer, readProjectFile, texts, usersLayer } from './layers.js';
import { proxyVariable, unlessExempt } from './proxies.js';

const TOML = { format: '.toml', settingsOf };
/** Those that `bun install` loads. Later ones win. */
const ENV_FILES = ['.env', '.env.production', '.env.local', '.env.production.local'];

export const bun: Client = {
  looseCredentials: 'default registry',
  async readLayers({ root, directory, env }) {
    const home = homeDirectory(env);
    const inConfigHome = env.XDG_CONFIG_HOME && join(env.XDG_CONFIG_HOME, '.npmrc');
    const usersNpmrc =
      settingsInVariables(env).userconfig ??
      (inConfigHome && statOf(inConfigHome) ? inConfigHome : join(home, '.npmrc'));
    const npmrcs = [await readLayer(usersNpmrc, true, env), await readProjectFile(root, '.npmrc', env)];
    const bunfigs = [await readLayer(join(env.XDG_CONFIG_HOME ?? home, '.bunfig.toml'), true, env, TOML)];
    for (const one of new Set([root, directory]))
      bunfigs.push(await readLayer(join(one, 'bunfig.toml'), false, env, TOML));
    return [
      ...npmrcs.map((layer) => ({
        ...layer,
        settings: { ...layer.settings, _authToken: undefined, _auth: undefined },
      })),
      ...bunfigs,
      ...ENV_FILES.map((name) => ({
        isUsers: false,
        settings: fromVariables(readWith((text) => parseEnv(text) as Environment, join(root, name)).value ?? {}),
      })),
      usersLayer(fromVariables(env)),
    ];
  },
  proxyFor: (registry, _settings, env) =>
    unlessExempt(
      proxyVariable(env, registry.protocol === 'https:' ? 'https_proxy' : 'http_proxy'),
      registry,
      proxyVariable(env, 'no_proxy'),
    ),
};

function fromVariables(env: Environment): NpmSettings {
  const named = (name: string): string | undefined =>
    env[`BUN_CONFIG_${name}`] || env[`NPM_CONFIG_${name}`] || env[`npm_config_${name.toLowerCase()}`];
  return texts({ registry: named('REGISTRY'), _authToken: named('TOKEN') });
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
