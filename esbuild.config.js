import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { build } from 'esbuild';

const root = import.meta.dirname;
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

// `import text from './file?raw'`, as Vite reads it in the tests.
const rawText = {
  name: 'raw-text',
  setup(bundler) {
    bundler.onLoad({ filter: /./ }, ({ path, suffix }) =>
      suffix === '?raw' ? { contents: readFileSync(path), loader: 'text' } : undefined,
    );
  },
};

const shared = {
  absWorkingDir: root,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  write: false,
  minify: true,
  lineLimit: 200,
  plugins: [rawText],
};

// Every dependency is bundled, so none is installed: execa alone is over a hundred files to find and read.
const command = await build({
  ...shared,
  entryPoints: { tab: 'src/cli/main.ts' },
  outdir: 'dist/cli',
  mainFields: ['module', 'main'],
  banner: {
    js: "import { createRequire as bundleRequire } from 'node:module';const require = bundleRequire(import.meta.url);",
  },
});

// A CLI loads the library on every run. Importing these as ES modules would take 2 ms, so each loads on first use.
const lazyBuiltins = {
  name: 'lazy-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(fs|os|path|vm)$/ }, ({ path }) => ({ path, namespace: 'lazy' }));
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, async ({ path }) => {
      const exports = Object.entries((await import(path)).default).map(([name, value]) =>
        typeof value === 'function'
          ? `export const ${name} = (...args) => get('${name}')(...args);`
          : `export const ${name} = /* @__PURE__ */ get('${name}');`,
      );
      const head = `import { Module } from 'node:module';
        let loaded;
        const get = (name) => (loaded ??= process.getBuiltinModule?.('${path}') ?? new Module('').require('${path}'))[name];`;
      return { contents: [head, ...exports].join('\n') };
    });
  },
};

const library = await build({
  ...shared,
  entryPoints: [
    { in: 'src/library/bundle.ts', out: 'index' },
    ...['zod', 'json-schema', 'mcp'].map((name) => ({ in: `src/library/schema/${name}.ts`, out: name })),
  ],
  outdir: 'dist/library',
  splitting: false,
  plugins: [lazyBuiltins, rawText],
});
const adapters = ['cac', 'citty', 'commander'].map((name) => ({
  path: join(root, `dist/library/${name}.js`),
  contents: `export { _${name} as default } from "./index.js";\n`,
}));

const outputs = [...command.outputFiles, ...library.outputFiles, ...adapters];
const hash = createHash('sha256');
rmSync(join(root, 'dist'), { recursive: true, force: true });
for (const { path, contents } of outputs) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  hash.update(contents);
}

for (const name of readdirSync(join(root, 'shell'), { recursive: true }).sort()) {
  if (extname(name)) hash.update(readFileSync(join(root, 'shell', name)));
}

// The socket's name holds this, so that no shell ever talks to the daemon of another build.
writeFileSync(join(root, 'dist/build-id'), `${version}-${hash.digest('hex').slice(0, 8)}\n`);
