import defaults from 'npm-registry-fetch/lib/default-opts.js';
import type { NpmSettings } from '../project/npmrc.js';
import { bun } from './clients/bun.js';
import { type Asker, type Client, type ClientName, type Layer, UNKNOWN_REGISTRY } from './clients/client.js';
import { mergeLayers } from './clients/layers.js';
import { npm } from './clients/npm.js';
import { pnpm, pnpm10 } from './clients/pnpm.js';
import { yarnBerry } from './clients/yarn-berry.js';
import { yarnClassic } from './clients/yarn-classic.js';
import { authorizationFor, basicHeader } from './credentials.js';
import { scopeOf } from './names.js';

/** Where one package's requests go, and what they carry. */
export interface Endpoint {
  /** It ends in a slash, and holds no user name or password. */
  registry: URL;
  authorization?: string;
  proxy?: string;
  /** The user's own, for their certificates. */
  settings: NpmSettings;
  /** The manager is told to use no network. */
  isOffline: boolean;
}

const CLIENTS: Record<ClientName, Client> = { npm, pnpm, pnpm10, yarn1: yarnClassic, berry: yarnBerry, bun };
/** These name a file of settings. Only the user's own files and variables are followed there. */
const OTHER_FILE = ['userconfig', 'globalconfig', 'npmrc-auth-file', 'use-yarnrc', 'env-file', 'config'];

/** The registry that the manager would ask about `name`, or why there is none that can safely be asked. */
export async function endpointFor(name: string, asker: Asker): Promise<Endpoint | { problem: string }> {
  const client = CLIENTS[asker.client];
  const heedsProject = !(client.isGlobalWithoutProject && hasGlobalFlag(asker.flags));
  const inFiles = (await client.readLayers(asker)).filter(({ isUsers }) => isUsers || heedsProject);
  const layers = [...inFiles, flagLayer(asker.flags)];
  const problem = layers.map(problemIn).find(Boolean);
  if (problem) return { problem };

  const scope = scopeOf(name);
  const all = mergeLayers(layers);
  const key = registryKey(scope, all, client);
  const address = all[key] ?? defaults.registry;
  if (address === UNKNOWN_REGISTRY)
    return { problem: `${scope} has settings of its own that name no registry for this manager` };
  if (address.includes('$') && layers.findLast(({ settings }) => settings[key] !== undefined)?.isUsers === false) {
    return { problem: `the project's "${key}" setting holds a variable, which is not filled in for a project` };
  }
  const registry = urlOf(address);
  if (!registry) return { problem: `the "${key}" setting is no http or https address` };

  const users = mergeLayers(layers.filter(({ isUsers }) => isUsers));
  const isUsers = (usersKey: string): boolean => urlOf(users[usersKey] ?? defaults.registry)?.href === registry.href;
  const addressee = {
    registry,
    scope,
    isUsersChoice: isUsers(registryKey(scope, users, client)),
    isUsersDefault: key === 'registry' && isUsers(key),
  };
  const login = loginIn(registry);
  [registry.username, registry.password] = ['', ''];
  const inSettings = authorizationFor(addressee, client, layers);
  return {
    registry,
    authorization: client.prefersSettingsToAddress ? (inSettings ?? login) : (login ?? inSettings),
    proxy: withScheme(client.proxyFor(registry, users, asker.env)),
    settings: users,
    isOffline: client.isOffline?.(registry, all) ?? all.offline === 'true',
  };
}

function hasGlobalFlag(flags: NpmSettings): boolean {
  return [flags['-g'], flags.global].includes('true') || flags.location === 'global';
}

/** The line counts as the project's, since it may be the body of a script. npm takes any start of `--registry`. */
function flagLayer(flags: NpmSettings): Layer {
  const registry = Object.entries(flags).findLast(([name]) => name.startsWith('reg') && 'registry'.startsWith(name));
  return { settings: { ...flags, registry: registry?.[1] }, isUsers: false };
}

/** The `authorization` header for a login in the address. A password with no name is a token. */
function loginIn({ username, password }: URL): string | undefined {
  if (username) return basicHeader(decoded(username), decoded(password));
  return password ? `Bearer ${decoded(password)}` : undefined;
}

/** A proxy may be given as `host:port`. */
function withScheme(proxy: string | undefined): string | undefined {
  return proxy && !proxy.includes('://') ? `http://${proxy}` : proxy;
}

function problemIn({ settings, isUsers, problem }: Layer): string | undefined {
  const other = isUsers ? undefined : OTHER_FILE.find((key) => settings[key] !== undefined);
  return problem ?? (other && `"${other}" names another file of settings`);
}

function registryKey(scope: string | undefined, settings: NpmSettings, { hasDefaultScope }: Client): string {
  const scopes = [scope, hasDefaultScope ? settings.scope?.replace(/^@?/, '@') : undefined];
  return scopes.map((one) => `${one}:registry`).find((key) => settings[key] !== undefined) ?? 'registry';
}

export function metadataUrl(name: string, registry: URL): URL {
  return new URL(`./${name.replace('/', '%2f')}`, registry);
}

function urlOf(address: string): URL | undefined {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  [url.pathname, url.search, url.hash] = [url.pathname.replace(/\/?$/, '/'), '', ''];
  return url;
}

function decoded(text: string): string {
  return new URLSearchParams(`text=${text.replaceAll('+', '%2B').replaceAll('&', '%26')}`).get('text') ?? '';
}
