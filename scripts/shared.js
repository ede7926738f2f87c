import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** @typedef {Map<string, string>} Files The text of each file, by its path within a directory. */

export const ROOT = join(import.meta.dirname, '..');
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** `fillTemplate` would drop these, so they need not take up room. One that holds a `__MARK__` stays. */
const UNPRINTED_COMMENT = /^[ \t]*# (?!__).*\n/gm;

/** @type {import('esbuild').Plugin} `import text from './file?raw'`, as Vite reads it in the tests. */
export const rawText = {
  name: 'raw-text',
  setup(bundler) {
    bundler.onLoad({ filter: /./ }, ({ path, suffix }) => {
      if (suffix !== '?raw') return undefined;
      const text = readFileSync(path, 'utf8');
      return {
        contents: path.startsWith(join(ROOT, 'shell')) ? text.replace(UNPRINTED_COMMENT, '') : text,
        loader: 'text',
      };
    });
  },
};

/** @satisfies {import('esbuild').BuildOptions} */
export const BUNDLING = /** @type {const} */ ({
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20.12',
  minify: true,
  lineLimit: 200,
  metafile: true,
  write: false,
});

/** @type {(directory: string, files: Files) => void} */
export const writeFiles = (directory, files) => {
  for (const [name, text] of files) {
    const path = join(ROOT, directory, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
};
