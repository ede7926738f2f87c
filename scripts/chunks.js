import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { ROOT } from './shared.js';

/** What these import is nearly always loaded together. Each group leaves out the files of those before it. */
export const GROUPS = ['src/cli/line.ts', 'src/values/complete.ts'];
/** These must start quickly, so their files are in no group. */
const LIGHT = ['src/cli/main.ts', 'src/cli/launcher.ts', 'src/cli/complete.ts', 'src/cli/root.ts'];

/**
 * esbuild makes a chunk for each set of entries that share a file, and each chunk takes time to link. So an entry
 * that needs any of a group is made to import all of it. `metafile` is from a build without this plugin.
 * @type {(metafile: import('esbuild').Metafile) => import('esbuild').Plugin}
 */
export const fewerChunks = ({ inputs, outputs }) => {
  /** @type {(files: string[]) => Set<string>} */
  const reachedFrom = (files) => {
    const reached = new Set(files);
    for (const file of reached) {
      for (const { kind, path } of inputs[file]?.imports ?? []) {
        if (kind === 'import-statement' && path.startsWith('src/')) reached.add(path);
      }
    }
    return reached;
  };
  const entries = Object.values(outputs).flatMap(({ entryPoint }) => entryPoint ?? []);
  /** @type {Map<string, string>} */
  const addedImports = new Map();
  for (const [at, root] of GROUPS.entries()) {
    const [earlier, group] = [reachedFrom([...LIGHT, ...GROUPS.slice(0, at)]), reachedFrom([root])];
    for (const entry of entries.filter((one) => !group.has(one))) {
      const needsGroup = [...reachedFrom([entry])].some((file) => group.has(file) && !earlier.has(file));
      if (needsGroup)
        addedImports.set(entry, `${addedImports.get(entry) ?? ''}import ${JSON.stringify(join(ROOT, root))};`);
    }
  }
  return {
    name: 'fewer-chunks',
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const added = addedImports.get(relative(ROOT, path).replaceAll(sep, '/'));
        return added ? { contents: `${readFileSync(path, 'utf8')}\n${added}`, loader: 'ts' } : undefined;
      });
    },
  };
};
