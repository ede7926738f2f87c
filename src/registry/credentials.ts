import type { Environment } from '../base/context.js';
import type { NpmSettings } from '../project/npmrc.js';
import type { Client, Layer } from './clients/client.js';
import { mergeLayers } from './clients/layers.js';

/** One request, as far as its credentials depend on it. */
export interface Addressee {
  registry: URL;
  scope: string | undefined;
  /** The registry is the one that the user's own settings choose for this name, with the project's left out. */
  isUsersChoice: boolean;
  /** It is the default registry of the user's own settings. */
  isUsersDefault: boolean;
}

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

/** The `authorization` header that the manager would send, if the user's own files pair it with this registry. */
export function authorizationFor(to: Addressee, client: Client, layers: Layer[]): string | undefined {
  const { registry, scope } = to;
  const [users, projects] = [true, false].map((whose) =>
    mergeLayers(layers.filter(({ isUsers }) => isUsers === whose)),
  ) as [NpmSettings, NpmSettings];
  const all = mergeLayers(layers);
  const addresses = addressPrefixes(registry).slice(0, client.needsExactAddress ? 1 : undefined);
  const ownAlwaysAuth = all[`${addresses[0]}always-auth`];
  if (client.signsInForScopesOnly && !scope && (ownAlwaysAuth ?? all['always-auth']) !== 'true') return undefined;

  // The starts of the keys to look under, the most exact first. Only those with an address are paired by themselves.
  const paired = addresses.flatMap((address) => (scope ? [`${address}${scope}:`, address] : [address]));
  const isLoosePaired = { 'any registry': to.isUsersChoice, 'default registry': to.isUsersDefault, none: false }[
    client.looseCredentials ?? 'none'
  ];
  const prefixes =
    client.looseCredentials === 'any registry'
      ? [...(scope ? [`${scope}:`] : []), ...paired, ...(ownAlwaysAuth ? [] : [''])]
      : [...paired, ''];

  for (const prefix of prefixes) {
    const isPaired = paired.includes(prefix);
    // A project's own credentials count where they are written out in full.
    const ofProject =
      isPaired || client.looseCredentials === 'any registry' ? headerUnder(prefix, projects) : undefined;
    if (ofProject) return ofProject;
    const ofUser = headerUnder(prefix, users, true);
    if (ofUser) return (isPaired || isLoosePaired) && maySendInTheClear(registry, users) ? ofUser : undefined;
  }
  return undefined;
}

/** `//host/a/b/:`, `//host/a/:` and `//host/:` */
export function addressPrefixes({ host, pathname }: URL): string[] {
  const parts = pathname.split('/').slice(0, -1);
  return parts.map((_, at) => `//${host}${parts.slice(0, parts.length - at).join('/')}/:`);
}

function headerUnder(prefix: string, settings: NpmSettings, isFilledIn = false): string | undefined {
  const [token, auth, username, password] = ['_authToken', '_auth', 'username', '_password'].map((name) => {
    // A key may lack the slash before its colon.
    const value = settings[prefix + name] ?? settings[prefix.replace(/\/:/, ':') + name];
    return isFilledIn || !value?.includes('$') ? value : undefined;
  });
  if (token) return `Bearer ${token}`;
  if (auth) return `Basic ${auth}`;
  return username && password ? basicHeader(username, Buffer.from(password, 'base64').toString()) : undefined;
}

export function basicHeader(username: string, password: string): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}

/** A token's key names no scheme, so a project could otherwise have it sent to its own host over plain `http`. */
function maySendInTheClear(registry: URL, users: NpmSettings): boolean {
  if (registry.protocol === 'https:' || LOOPBACK.test(registry.hostname)) return true;
  return Object.entries(users).some(
    ([key, address = '']) => /(?:^|:)registry$/.test(key) && `${address}/`.startsWith(`${registry.origin}/`),
  );
}

/** What must not reach the cache, should the registry repeat it. */
export function secretsOf(authorization = ''): Environment {
  const token = authorization.replace(/^\w+ /, '');
  return {
    token,
    password: authorization.startsWith('Basic ')
      ? Buffer.from(token, 'base64')
          .toString()
          .replace(/^[^:]*:/, '')
      : '',
  };
}
