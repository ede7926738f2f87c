// Node 20.12 cannot require an ES module, and two copies would not fit the small package. So the library is one
// CommonJS file, and each entry is a few lines that name its exports for `import` or for `require`.
import { readFileSync } from 'node:fs';
import { Module } from 'node:module';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { build } from 'esbuild';
import { bundledPackages } from './notices.js';
import { BUNDLING, rawText, ROOT } from './shared.js';

const BUNDLE = 'src/library/bundle.ts';

/** Each entry's file name, its export in the bundle, and its source under `src/library`. */
export const ENTRIES = Array.from(
  readFileSync(join(ROOT, BUNDLE), 'utf8').matchAll(/^export \* as (\w+) from '\.\/((?:.*\/)?(.+))\.js'/gm),
  ([, key = '', source = '', name = '']) => ({ name, key, source }),
);

// Importing a CommonJS file makes Node scan it for its exports, which for the bundle would take 6 ms.
const LOADER = `let library;\nmodule.exports = (Module) => (library ??= require('./library.cjs')(Module));\n`;

/**
 * A CLI loads the library on every run, so each built-in loads on first use. None is named in a `require`, which would
 * fail once a bundler has put this file into an ES module.
 * @type {import('esbuild').Plugin}
 */
const lazyBuiltins = {
  name: 'lazy-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'lazy' }));
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, async ({ path }) => {
      const exports = Object.entries((await import(path)).default).map(([name, value]) =>
        typeof value === 'function'
          ? `export const ${name} = (...args) => get('${name}')(...args);`
          : `export const ${name} = /* @__PURE__ */ get('${name}');`,
      );
      const head = `let loaded;
        const get = (name) => (loaded ??= process.getBuiltinModule?.('${path}') ?? new Module('').require('${path}'))[name];`;
      return { contents: [head, ...exports].join('\n') };
    });
  },
};

/** @type {() => Promise<import('./shared.js').Files>} */
export const buildLibrary = async () => {
  const { outputFiles, metafile } = await build({
    ...BUNDLING,
    entryPoints: [BUNDLE],
    format: 'iife',
    globalName: 'library',
    plugins: [lazyBuiltins, rawText],
  });
  const [foreign] = bundledPackages(metafile);
  if (foreign) throw new Error(`The library must import no third-party package, but holds ${foreign}`);

  const factory = `(function (Module) {\n${outputFiles[0]?.text}return library;\n})`;
  const library = runInThisContext(factory)(Module);
  const files = new Map([
    ['library.cjs', `module.exports = ${factory};\n`],
    ['load.cjs', LOADER],
  ]);
  for (const { name, key } of ENTRIES) {
    const names = Object.keys(library[key]);
    files.set(`${name}.js`, esmEntry(key, names));
    files.set(`${name}.cjs`, cjsEntry(key, names));
  }
  return files;
};

/** @type {(key: string, names: string[]) => string} */
function esmEntry(key, names) {
  const named = names.filter((name) => name !== 'default');
  return [
    `import { Module } from 'node:module';\nimport load from './load.cjs';\nconst entry = load(Module).${key};\n`,
    named.length > 0 ? `export const { ${named.join(', ')} } = entry;\n` : '',
    names.includes('default') ? 'export default entry.default;\n' : '',
  ].join('');
}

/** @type {(key: string, names: string[]) => string} */
function cjsEntry(key, names) {
  const head = `const entry = require('./load.cjs')(require('node:module').Module).${key};\n`;
  // An adapter is called as `require('…/cac')(cli)`, and has a `default` for compiled imports.
  const start = isAdapter(key, names)
    ? 'exports = module.exports = entry.default;\n'
    : "Object.defineProperty(exports, '__esModule', { value: true });\n";
  return head + start + names.map((name) => `exports.${name} = entry.${name};\n`).join('');
}

/** @type {(key: string, names: string[]) => boolean} */
export function isAdapter(key, names) {
  return key !== 'index' && names.includes('default');
}
