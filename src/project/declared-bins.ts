import { dirname, join } from 'node:path';
import { realPathOf } from '../base/directories.js';
import { LIMITS } from '../base/limits.js';
import { ByteLruMap } from '../base/recent.js';
import { stampOf } from '../base/stamp.js';
import { installedPackages } from './installed.js';
import { binsOf } from './manifest.js';
import { manifestIn } from './package-files.js';

/** A command that an installed package's manifest declares. */
export interface DeclaredBin {
  /** The package's folder name, such as `@playwright/test`. */
  installedAs: string;
  /** A real path. */
  directory: string;
  file: string;
  /** The project itself can import the package, which is not so for what pnpm keeps out of sight. */
  visible: boolean;
}

interface BinIndex {
  bins: Map<string, DeclaredBin[]>;
  stamps: Map<string, string | undefined>;
}

const BYTES_PER_STAMP = 700;
const indexes = new ByteLruMap<string, BinIndex>(LIMITS.keptFileBytes / 4);

/** The commands that the packages in a `node_modules` declare, by name. It reads manifests, and no link or shim. */
export function declaredBins(modules: string): Map<string, DeclaredBin[]> {
  const known = indexes.get(modules);
  const isCurrent = known && [...known.stamps].every(([path, stamp]) => stampOf(path) === stamp);
  if (isCurrent) return known.bins;
  const index = indexOf(modules);
  return indexes.set(modules, index, index.stamps.size * BYTES_PER_STAMP).bins;
}

export type DeclaredBins = typeof declaredBins;

/** As `declaredBins`, for a listing, which must not check every manifest again for each of its tools. */
export function declaredBinsOnce(): DeclaredBins {
  const known = new Map<string, Map<string, DeclaredBin[]>>();
  return (modules) => {
    const bins = known.get(modules) ?? declaredBins(modules);
    known.set(modules, bins);
    return bins;
  };
}

function indexOf(modules: string): BinIndex {
  const index: BinIndex = { bins: new Map(), stamps: new Map([[modules, stampOf(modules)]]) };
  const watch = (path: string): void => {
    if (!index.stamps.has(path)) index.stamps.set(path, stampOf(path));
  };
  for (const { name: installedAs, path, visible } of installedPackages(modules)) {
    watch(dirname(path));
    const manifest = manifestIn(path);
    const bins = binsOf({ name: installedAs, ...manifest });
    // With no fields it is broken, or an install has yet to write it.
    if (bins.length > 0 || Object.keys(manifest).length === 0) watch(join(path, 'package.json'));
    for (const [name, file] of bins) {
      const directory = realPathOf(path) ?? path;
      const others = index.bins.get(name) ?? [];
      if (others.some((other) => other.directory === directory)) continue;
      index.bins.set(name, [...others, { installedAs, directory, file: join(directory, file), visible }]);
    }
  }
  return index;
}
