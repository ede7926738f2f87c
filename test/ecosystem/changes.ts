import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** Returns a function that lists what has since been added, changed or removed under `roots`, less `ignored`. */
export function watchFiles(roots, ignored) {
  const before = stampAll(roots, ignored);
  return () => {
    const after = stampAll(roots, ignored);
    const paths = new Set([...before.keys(), ...after.keys()]);
    const holdsIgnored = (path) => ignored.some((inner) => inner.startsWith(`${path}/`));
    return [...paths].filter((path) => before.get(path) !== after.get(path) && !holdsIgnored(path));
  };
}

// Stamps stand in for content, since an installed corpus is gigabytes. No write leaves a file's change time alone.
function stampAll(directories, ignored, stamps = new Map()) {
  for (const directory of directories) {
    for (const name of readdirSync(directory)) {
      const path = join(directory, name);
      if (ignored.includes(path)) continue;
      const stats = lstatSync(path);
      stamps.set(path, stats.isDirectory() ? 'directory' : `${stats.size} ${stats.ctimeMs}`);
      if (stats.isDirectory()) stampAll([path], ignored, stamps);
    }
  }
  return stamps;
}
