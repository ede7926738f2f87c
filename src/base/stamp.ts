import { type Stats, statSync } from 'node:fs';
import { LIMITS } from './limits.js';
import { ByteLruMap } from './recent.js';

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

/** About how many bytes of memory a value takes for each byte of the file that it was read from. */
export const EXPANSION = { none: 0, data: 5, syntaxTree: 40 } as const;
const ENTRY_BYTES = 600;

const readings = new ByteLruMap<string, { stamp: string; value: unknown }>(LIMITS.keptFileBytes);
let readers = 0;

/** Wraps `read` so that it runs again only for a path whose stamp has changed. A missing path gives `undefined`. */
export function cachedByStamp<Value>(
  read: (path: string) => Value,
  expansion: number = EXPANSION.data,
): (path: string) => Value | undefined {
  const reader = readers++;
  return (path) => {
    const stamp = stampOf(path);
    if (stamp === undefined) return undefined;
    const known = readings.get(`${reader}:${path}`);
    if (known?.stamp === stamp) return known.value as Value;
    const value = read(path);
    readings.set(`${reader}:${path}`, { stamp, value }, ENTRY_BYTES + sizeIn(stamp) * expansion);
    return value;
  };
}

export function sizeIn(stamp: string): number {
  return Number(stamp.split(':')[1]);
}

/** Stamps by path, in a form that can be stored. A missing file has an empty one. */
export type Stamps = Record<string, string>;

export function stampsOf(paths: string[]): Stamps {
  return Object.fromEntries(paths.map((path) => [path, stampOf(path) ?? '']));
}

export function isCurrent(stamps: Stamps): boolean {
  return Object.entries(stamps).every(([path, stamp]) => (stampOf(path) ?? '') === stamp);
}
