import { join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { isWindows } from '../../base/windows.js';
import { configHome, homeDirectory } from '../../base/xdg.js';
import { readBytes } from '../../project/bytes.js';
import { type Fields, fieldsOf } from '../../project/data-file.js';
import { expandVariables, type NpmSettings, settingsInVariables } from '../../project/npmrc.js';
import { type Client, credentialPrefix, type Layer } from './client.js';
import { credentialsUnder, readLayer, readProjectFile, readUsersNpmrcs, texts, usersLayer } from './layers.js';
import { coversDomain, entriesIn, firstProxy, proxyVariables } from './proxies.js';

const YAML = { format: '.yaml', settingsOf };
const HOOK_FILES = ['.pnpmfile.cjs', '.pnpmfile.mjs'];

export const pnpm: Client = {
  isGlobalWithoutProject: true,
  looseCredentials: 'default registry',
  proxyFor: (registry, settings, env) => findProxy(registry, settings, proxyVariables(env, 'upper case')),
  async readLayers({ root, env }) {
    const directory = configDirectoryOfPnpm(env);
    const config = await readLayer(join(directory, 'config.yaml'), true, env, YAML);
    const logins = await readLayer(join(directory, 'config.yaml'), true, env, {
      format: '.yaml',
      settingsOf: ({ _auth }) => loginsOf(_auth),
    });
    const variables = settingsInVariables(env, 'pnpm_config_');
    // Of npm's variables it reads only the place of the user's file, and credentials.
    const ofNpm = settingsInVariables(env);
    const npmrc =
      variables['npmrc-auth-file'] ?? variables.userconfig ?? config.settings['npmrc-auth-file'] ?? ofNpm.userconfig;
    return [
      await readLayer(expandVariables(npmrc ?? '~/.npmrc', env), true, env),
      await readLayer(join(directory, 'auth.ini'), true, env),
      logins,
      await readProjectFile(root, '.npmrc', env),
      config,
      await readLayer(join(root, 'pnpm-workspace.yaml'), false, env, YAML),
      usersLayer(Object.fromEntries(Object.entries(ofNpm).filter(([key]) => key.startsWith('//')))),
      {
        ...usersLayer({ ...withoutScopes(variables), _auth: undefined }),
        problem: variables._auth && 'pnpm_config__auth may name another registry',
      },
      hookLayer(root),
    ];
  },
};

/** Up to version 10, pnpm read npm's files and variables. */
export const pnpm10: Client = {
  isGlobalWithoutProject: true,
  looseCredentials: 'default registry',
  proxyFor: (registry, settings, env) => findProxy(registry, settings, proxyVariables(env, 'lower case')),
  async readLayers({ root, directory, env }) {
    const variables = settingsInVariables(env);
    const [system, user] = await readUsersNpmrcs(variables, env);
    return [
      system,
      await readLayer(join(configDirectoryOfPnpm(env), 'rc'), true, env),
      user,
      await readProjectFile(root, '.npmrc', env),
      await readProjectFile(directory, '.npmrc', env),
      await readLayer(join(root, 'pnpm-workspace.yaml'), false, env, {
        ...YAML,
        settingsOf: (fields) => settingsOf({ ...fields, registry: undefined }),
      }),
      usersLayer(variables),
      hookLayer(root),
    ];
  },
};

function findProxy(
  registry: URL,
  settings: NpmSettings,
  variable: ReturnType<typeof proxyVariables>,
): string | undefined {
  const exempt = settings['no-proxy'] ?? settings.noproxy ?? variable('no_proxy');
  if (exempt === 'true' || entriesIn(exempt).some((entry) => coversDomain(entry, registry))) return undefined;
  // `proxy=false` turns the variables off too.
  const secure = firstProxy(settings['https-proxy']) ?? settings.proxy ?? variable('https_proxy');
  const plain = firstProxy(settings['http-proxy']) ?? secure ?? variable('http_proxy', 'proxy');
  return firstProxy(registry.protocol === 'https:' ? secure : plain);
}

/** A project's hook may change any setting, and we do not run it. */
function hookLayer(root: string): Layer {
  const file = HOOK_FILES.map((name) => join(root, name)).find((path) =>
    /\bregistr(?:y|ies)\b/.test(readBytes(path, 0, 256 * 1024).toString()),
  );
  return { settings: {}, isUsers: false, problem: file && `${file} may name another registry` };
}

/** Keys such as `@acme:registry` mean nothing to pnpm outside an `.npmrc`. */
function withoutScopes<Value>(settings: Record<string, Value>): Record<string, Value> {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !key.startsWith('@')));
}

function configDirectoryOfPnpm(env: Environment): string {
  if (env.XDG_CONFIG_HOME) return join(configHome(env), 'pnpm');
  if (isWindows() && env.LOCALAPPDATA) return join(env.LOCALAPPDATA, 'pnpm/config');
  return join(homeDirectory(env), process.platform === 'darwin' ? 'Library/Preferences/pnpm' : '.config/pnpm');
}

function settingsOf({ registries, _auth, ...others }: Fields): NpmSettings {
  const named = Object.entries(fieldsOf(registries)).flatMap(([key, value]): [string, unknown][] => {
    if (typeof value === 'string') return [[registryKey(key), value]];
    // The other form has the address as its key, and lists the scopes that it serves.
    return Object.values(fieldsOf({ ...(fieldsOf(value).scopes as object) })).map((scope) => [
      registryKey(String(scope)),
      key,
    ]);
  });
  const plain = Object.entries(withoutScopes(others)).map(([key, value]) => [
    key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
    value,
  ]);
  return texts(Object.fromEntries([...plain, ...named]));
}

/** `_auth` lists each registry with its scopes and their tokens, where `@` stands for every name. */
function loginsOf(auth: unknown): NpmSettings {
  const entries = Object.entries(fieldsOf(auth)).flatMap(([address, scopes]) =>
    Object.entries(fieldsOf(scopes)).map(([scope, login]) => ({
      [registryKey(scope)]: address,
      ...credentialsUnder(
        `${credentialPrefix(address)}:${scope === '@' ? '' : `${scope}:`}`,
        fieldsOf(login).authToken,
      ),
    })),
  );
  return Object.assign({}, ...entries) as NpmSettings;
}

function registryKey(scope: string): string {
  return scope === '@' || scope === 'default' ? 'registry' : `${scope}:registry`;
}
