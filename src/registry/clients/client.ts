// Each manager reads its own files in its own order. All are turned into layers of settings in npm's spelling:
// `registry`, `@acme:registry`, `//host/:_authToken`. test/registry/real-managers.test.ts holds them against the real ones.
import type { Environment } from '../../base/context.js';
import type { NpmSettings } from '../../project/npmrc.js';

export type ClientName = 'npm' | 'pnpm10' | 'pnpm' | 'yarn1' | 'berry' | 'bun';

/** Who is asking, and from where. */
export interface Asker {
  client: ClientName;
  /** That of the package. */
  directory: string;
  /** That of the monorepo which the package belongs to, or else the package's own. */
  root: string;
  /** The line's flags. A long one has lost its dashes. */
  flags: NpmSettings;
  env: Environment;
}

export interface Layer {
  settings: NpmSettings;
  /** Otherwise it came with the project, and its variables are left as written. */
  isUsers: boolean;
  /** Why we cannot tell which registry it names. */
  problem?: string;
}

export interface Client {
  /** Later layers win. */
  readLayers(asker: Asker): Promise<Layer[]>;
  /** The proxy for this registry, by the user's own settings. */
  proxyFor(registry: URL, settings: NpmSettings, env: Environment): string | undefined;
  /** Whether its settings forbid a request. The default goes by `offline`. */
  isOffline?(registry: URL, settings: NpmSettings): boolean;
  /** With `--global`, it leaves the project's files out. */
  isGlobalWithoutProject?: boolean;
  /** The `scope` setting chooses the registry of a name that has none of its own. */
  hasDefaultScope?: boolean;
  /** A name without a scope is asked for anonymously, unless `always-auth` is on. */
  signsInForScopesOnly?: boolean;
  /** Credentials for `//host/` do not hold for a registry at `//host/path/`. */
  needsExactAddress?: boolean;
  /** Credentials in the settings win over a login that is part of the registry's address. */
  prefersSettingsToAddress?: boolean;
  /** Where credentials that name no address go. Left out: nowhere. */
  looseCredentials?: 'default registry' | 'any registry';
}

/** In place of a scope's address, where its settings show that it is private but not where it is. */
export const UNKNOWN_REGISTRY = 'unknown';

/** `//host/path/`, which starts the keys of that registry's credentials. */
export function credentialPrefix(address: string): string {
  return address.replace(/^https?:/, '').replace(/\/?$/, '/');
}
