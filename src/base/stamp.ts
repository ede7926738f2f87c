import { type Stats, statSync } from 'node:fs';
import { LruMap } from './recent.js';

/** Follows links. A path that is missing or out of reach has no stats. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Changes whenever the file does. It holds the change time because npm gives every packed file one `mtime`. */
export function stampOf(path: string): string | undefined {
  const stats = statOf(path);
  return stats && `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
}

/** Wraps `read` so that it runs again only for a path whose stamp has changed. A missing path gives `undefined`. */
export function cachedByStamp<Value>(
  capacity: number,
  read: (path: string) => Value,
): (path: string) => Value | undefined {
  const cache = new LruMap<string, { stamp: string; value: Value }>(capacity);
  return (path) => {
    const stamp = stampOf(path);
    if (stamp === undefined) return undefined;
    const known = cache.get(path);
    return (known?.stamp === stamp ? known : cache.set(path, { stamp, value: read(path) })).value;
  };
}

/** Stamps by path, in a form that can be stored. A missing file has an empty one. */
export type Stamps = Record<string, string>;

export function stampsOf(paths: string[]): Stamps {
  return Object.fromEntries(paths.map((path) => [path, stampOf(path) ?? '']));
}

export function isCurrent(stamps: Stamps): boolean {
  return Object.entries(stamps).every(([path, stamp]) => (stampOf(path) ?? '') === stamp);
}
