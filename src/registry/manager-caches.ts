import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Environment } from '../base/context.js';
import { entriesOf } from '../base/directories.js';
import { cachedByStamp, statOf } from '../base/stamp.js';
import { homeDirectory } from '../base/xdg.js';
import { readBytes } from '../project/bytes.js';
import { npmCacheDirectory, userSettings } from '../project/npmrc.js';
import { metadataUrl } from './endpoint.js';
import { scopeOf } from './names.js';
import { newestFirst, type Releases, ReleaseScanner } from './releases.js';

const CHUNK_BYTES = 256 * 1024;
export const MAX_METADATA_BYTES = 128 * 1024 * 1024;
const INDEX_BYTES = 256 * 1024;

const releasesIn = cachedByStamp((file): Releases | undefined => {
  const scanner = new ReleaseScanner();
  const size = Math.min(statOf(file)?.size ?? 0, MAX_METADATA_BYTES);
  for (let at = 0; at < size; at += CHUNK_BYTES) scanner.add(readBytes(file, at, CHUNK_BYTES));
  return scanner.result();
}, 1);

/** What the managers' caches on this machine hold of a package from that registry, the freshest first. */
export function cachedReleases(name: string, registry: URL, env: Environment): Releases[] {
  const files = [
    ...npmFiles(name, registry, env),
    ...pnpmFiles(name, registry, env),
    ...yarnFiles(name, registry, env),
  ];
  const writtenAt = (file: string): number => statOf(file)?.mtimeMs ?? 0;
  // Each is the whole list as it was then, so the freshest that can be read is enough.
  const freshest = files.toSorted((a, b) => writtenAt(b) - writtenAt(a)).find((file) => releasesIn(file));
  const listed = freshest === undefined ? undefined : releasesIn(freshest);
  const unpacked = bunVersions(name, env);
  return [...(listed ? [listed] : []), ...(unpacked.length > 0 ? [{ tags: {}, versions: unpacked }] : [])];
}

/** npm files a response under a hash of its address, in an index whose last lines are the newest. */
function npmFiles(name: string, registry: URL, env: Environment): string[] {
  const root = join(npmCacheDirectory(env), '_cacache');
  const spread = (hex: string): string => join(hex.slice(0, 2), hex.slice(2, 4), hex.slice(4));
  const key = `make-fetch-happen:request-cache:${metadataUrl(name, registry).href}`;
  const index = join(root, 'index-v5', spread(createHash('sha256').update(key).digest('hex')));
  const entries = readBytes(index, Math.max(0, (statOf(index)?.size ?? 0) - INDEX_BYTES), INDEX_BYTES).toString();
  const digests = new Set(Array.from(entries.matchAll(/"integrity":"sha512-([^"]+)"/g), ([, digest = '']) => digest));
  return [...digests].map((digest) =>
    join(root, 'content-v2/sha512', spread(Buffer.from(digest, 'base64').toString('hex'))),
  );
}

/** `metadata-v1.3/<host>/<name>.json` up to pnpm 10, and `v12/metadata/<address>/<name>.jsonl` since. */
function pnpmFiles(name: string, registry: URL, env: Environment): string[] {
  const root = env.pnpm_config_cache_dir ?? userSettings(env)['cache-dir'] ?? pnpmCacheDirectory(env);
  const kinds = [root, ...inside(root, /^v\d+$/)].flatMap((directory) => inside(directory, /^metadata/));
  const hosts = kinds.flatMap((directory) => inside(directory, registry.host.replace(':', '+')));
  return hosts.flatMap((directory) => ['.json', '.jsonl'].map((suffix) => join(directory, name + suffix)));
}

function pnpmCacheDirectory(env: Environment): string {
  if (env.XDG_CACHE_HOME) return join(env.XDG_CACHE_HOME, 'pnpm');
  if (process.platform === 'win32') return join(env.LOCALAPPDATA ?? '', 'pnpm-cache');
  return join(homeDirectory(env), process.platform === 'darwin' ? 'Library/Caches/pnpm' : '.cache/pnpm');
}

/** Yarn 2+ has a mirror of the public registry for its default, and ends a scoped name's file in a hash. */
function yarnFiles(name: string, registry: URL, env: Environment): string[] {
  const data = env.XDG_DATA_HOME ? join(env.XDG_DATA_HOME, 'yarn') : join(homeDirectory(env), '.yarn');
  const formats = inside(join(env.YARN_GLOBAL_FOLDER ?? join(data, 'berry'), 'metadata/npm'), /./);
  const hosts = formats.flatMap((directory) => {
    const own = inside(directory, registry.hostname);
    return own.length > 0 ? own : inside(directory, /yarnpkg/);
  });
  if (!scopeOf(name)) return hosts.map((directory) => join(directory, `${name}.json`));
  const file = new RegExp(`^${name.replace('/', '-').replaceAll('.', '\\.')}-[\\da-f]+\\.json$`);
  return hosts.flatMap((directory) => inside(directory, file));
}

/** Bun's metadata is in a binary form of its own, but it names each version that it has unpacked. */
function bunVersions(name: string, env: Environment): string[] {
  const cache = env.BUN_INSTALL_CACHE_DIR ?? join(env.BUN_INSTALL ?? join(homeDirectory(env), '.bun'), 'install/cache');
  // It replaces a prerelease's label by a hash.
  return newestFirst(entriesOf(join(cache, name)).flatMap((entry) => /^[\d.]+(?=@@)/.exec(entry.name)?.[0] ?? []));
}

function inside(directory: string, wanted: RegExp | string): string[] {
  const fits = (name: string): boolean => (typeof wanted === 'string' ? name.includes(wanted) : wanted.test(name));
  return entriesOf(directory).flatMap(({ name }) => (fits(name) ? join(directory, name) : []));
}
