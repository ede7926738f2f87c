import { join } from 'node:path';
import picomatch from 'picomatch';
import type { Environment } from '../../base/context.js';
import { upwardFrom } from '../../base/directories.js';
import { homeDirectory } from '../../base/xdg.js';
import { readBytes } from '../../project/bytes.js';
import { type Fields, fieldsOf, textOf } from '../../project/data-file.js';
import { type NpmSettings, settingsInVariables } from '../../project/npmrc.js';
import { type Client, credentialPrefix, type Layer, UNKNOWN_REGISTRY } from './client.js';
import { credentialsUnder, mergeLayers, readEnvFile, readProjectFile, texts, usersLayer } from './layers.js';

const YAML = { format: '.yaml', settingsOf, problemIn };
/** Starts the keys that hold only for the hosts which fit a pattern: `for <pattern> <key>`. */
const FOR_HOSTS = 'for ';

export const yarnBerry: Client = {
  signsInForScopesOnly: true,
  needsExactAddress: true,
  looseCredentials: 'any registry',
  async readLayers({ directory, root, env }) {
    const name = env.YARN_RC_FILENAME ?? '.yarnrc.yml';
    const home = homeDirectory(env);
    const directories = [home, ...[...upwardFrom(directory)].filter((one) => one !== home).toReversed()];
    const layers = [
      ...(await Promise.all(directories.map((one) => readProjectFile(one, name, env, YAML)))),
      usersLayer(settingsOf(fieldsInVariables(env))),
      injectedLayer(join(home, name), join(root, '.env.yarn')),
    ];

    // A scope with settings but no address falls to the public registry, and so does one that only an `.npmrc` names.
    const npmrcs = [await readProjectFile(home, '.npmrc', env), await readProjectFile(root, '.npmrc', env)];
    const keys = Object.keys(mergeLayers(mergeLayers(layers).registry ? layers : [...layers, ...npmrcs]));
    const scopes = keys.flatMap((key) => /^@[^:]+(?=:)/.exec(key)?.[0] ?? []);
    return [usersLayer(Object.fromEntries(scopes.map((scope) => [`${scope}:registry`, UNKNOWN_REGISTRY]))), ...layers];
  },
  proxyFor: (registry, settings) =>
    settingForHost(registry, settings, registry.protocol === 'https:' ? 'https-proxy' : 'proxy'),
  isOffline: (registry, settings) =>
    settings.offline === 'true' || settingForHost(registry, settings, 'network') === 'false',
};

/** Yarn fills the variables of the user's file from the project's `.env.yarn` too, which we must not. */
function injectedLayer(usersFile: string, envFile: string): Layer {
  const injected = readEnvFile(envFile);
  const used = readBytes(usersFile, 0, 256 * 1024)
    .toString()
    .matchAll(/npmRegistryServer:[^\n$]*\$\{(\w+)/g);
  const isInjected = [...used].some(([, name = '']) => injected[name] !== undefined);
  return { settings: {}, isUsers: false, problem: isInjected ? `${envFile} may name another registry` : undefined };
}

/** The longest pattern that fits wins. */
function settingForHost({ hostname }: URL, settings: NpmSettings, name: string): string | undefined {
  const keys = Object.keys(settings).filter((key) => key.startsWith(FOR_HOSTS) && key.endsWith(` ${name}`));
  const fitting = keys.filter((key) => picomatch.isMatch(hostname, key.split(' ')[1] || '*'));
  return settings[fitting.sort((a, b) => b.length - a.length)[0] ?? name];
}

/** `YARN_NPM_AUTH_TOKEN` is `npmAuthToken`. */
function fieldsInVariables(env: Environment): Fields {
  const entries = Object.entries(settingsInVariables(env, 'yarn_'));
  return Object.fromEntries(
    entries.map(([key, value]) => [key.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()), value]),
  );
}

/** `onConflict` changes how a setting is merged with the same one in other files. */
function problemIn({ npmRegistryServer, npmScopes, npmRegistries }: Fields): string | undefined {
  const isMergedOtherwise = JSON.stringify([npmRegistryServer, npmScopes, npmRegistries]).includes('"onConflict"');
  return isMergedOtherwise ? 'uses onConflict for its registries' : undefined;
}

function settingsOf(fields: Fields): NpmSettings {
  const each = (name: string, convert: (key: string, own: Fields) => NpmSettings): NpmSettings[] =>
    Object.entries(fieldsOf(fields[name])).map(([key, own]) => convert(key, fieldsOf(own)));
  const { npmRegistryServer, enableOfflineMode, httpsCaFilePath, enableStrictSsl } = fields;
  return Object.assign(
    texts({
      registry: npmRegistryServer,
      offline: asSwitch(enableOfflineMode),
      cafile: httpsCaFilePath,
      'strict-ssl': asSwitch(enableStrictSsl),
    }),
    loginOf('', fields),
    networkOf('', fields),
    ...each('npmScopes', (scope, own) => ({
      ...texts({ [`@${scope}:registry`]: own.npmRegistryServer, [`@${scope}:always-auth`]: true }),
      ...loginOf(`@${scope}:`, own),
    })),
    ...each('npmRegistries', (address, own) =>
      loginOf(`${credentialPrefix(address)}:`, { npmAlwaysAuth: false, ...own }),
    ),
    ...each('networkSettings', (pattern, own) => networkOf(`${FOR_HOSTS}${pattern} `, own)),
  ) as NpmSettings;
}

function loginOf(prefix: string, { npmAuthToken, npmAuthIdent, npmAlwaysAuth }: Fields): NpmSettings {
  return {
    ...credentialsUnder(prefix, npmAuthToken, textOf(npmAuthIdent)),
    ...texts({ [`${prefix}always-auth`]: asSwitch(npmAlwaysAuth) }),
  };
}

function networkOf(prefix: string, { httpProxy, httpsProxy, enableNetwork }: Fields): NpmSettings {
  const network = asSwitch(enableNetwork);
  return texts({ [`${prefix}proxy`]: httpProxy, [`${prefix}https-proxy`]: httpsProxy, [`${prefix}network`]: network });
}

/** Yarn also takes 1 and 0 for a switch. */
function asSwitch(value: unknown): unknown {
  return /^[01]$/.test(String(value)) ? String(value) === '1' : value;
}
