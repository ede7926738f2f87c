import defaults from 'npm-registry-fetch/lib/default-opts.js';
import type { NpmSettings } from '../project/npmrc.js';
import { type Asker, layersFor } from './manager-settings.js';
import { scopeOf } from './names.js';

/** Where one package's requests go, and what they may carry. */
export interface Endpoint {
  /** It ends in a slash, and holds no user name or password. */
  registry: URL;
  /** Proxies, certificates and credentials. Of a project's files, only credentials written out in full get in. */
  settings: NpmSettings;
}

const REGISTRY_KEY = /^(?:@[^:]+:)?registry$/;
const CREDENTIAL_KEY = /^\/\/.*:(?:_authToken|_auth|username|_password)$/;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

/** The registry that the manager would ask about `name`, or why there is none that can safely be asked. */
export async function endpointFor(name: string, asker: Asker): Promise<Endpoint | { problem: string }> {
  const layers = await layersFor(asker);
  const problem = layers.find((layer) => layer.problem)?.problem;
  if (problem) return { problem };
  const users = merged(layers.filter(({ isUsers }) => isUsers).map(({ settings }) => settings));
  const projects = merged(layers.filter(({ isUsers }) => !isUsers).map(({ settings }) => settings));

  const keys = [`${scopeOf(name)}:registry`, 'registry'];
  const key = keys.find((one) => layers.some(({ settings }) => settings[one] !== undefined)) ?? 'registry';
  const chosen = layers.findLast(({ settings }) => settings[key] !== undefined);
  const address = chosen?.settings[key] ?? defaults.registry;
  if (chosen && !chosen.isUsers && address.includes('$')) {
    return { problem: `the project's "${key}" setting holds a variable, which is not filled in for a project` };
  }
  const registry = urlOf(address);
  if (!registry) return { problem: `the "${key}" setting is no http or https address` };

  const login = registry.username && `${decoded(registry.username)}:${decoded(registry.password)}`;
  [registry.username, registry.password] = ['', ''];
  const literal = Object.entries(projects).filter(
    ([one, value]) => CREDENTIAL_KEY.test(one) && !`${one}${value}`.includes('$'),
  );
  const settings = merged([
    mayCarryCredentials(registry, users) ? withBareCredentialsTied(users) : withoutCredentials(users),
    Object.fromEntries(literal),
    login ? { [credentialKey(registry, '_auth')]: Buffer.from(login).toString('base64') } : {},
  ]);
  return { registry, settings };
}

export function metadataUrl(name: string, registry: URL): URL {
  return new URL(`./${name.replace('/', '%2f')}`, registry);
}

/** A token's key names no scheme, so a project could otherwise have it sent to its own host in the clear. */
function mayCarryCredentials(registry: URL, users: NpmSettings): boolean {
  if (registry.protocol === 'https:' || LOOPBACK.test(registry.hostname)) return true;
  return Object.entries(users).some(
    ([key, address = '']) => REGISTRY_KEY.test(key) && urlOf(address)?.origin === registry.origin,
  );
}

/** A token with no address is for the user's own default registry, whichever one the project names. */
function withBareCredentialsTied(users: NpmSettings): NpmSettings {
  const own = urlOf(users.registry ?? defaults.registry);
  const tied = own ? ['_authToken', '_auth'].map((name) => [credentialKey(own, name), users[name]]) : [];
  return merged([Object.fromEntries(tied), users]);
}

function withoutCredentials(users: NpmSettings): NpmSettings {
  return Object.fromEntries(Object.entries(users).filter(([key]) => !key.startsWith('//')));
}

function credentialKey({ host, pathname }: URL, name: string): string {
  return `//${host}${pathname}:${name}`;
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

function merged(all: NpmSettings[]): NpmSettings {
  return Object.fromEntries(
    all.flatMap((settings) => Object.entries(settings).filter(([, value]) => value !== undefined)),
  );
}
