import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { fewerChunks } from './chunks.js';
import { toCommonJs } from './common-js.js';
import { bundledPackages, noticesFor } from './notices.js';
import { overlaysAsFiles } from './overlays.js';
import { assignPacks, packChunks } from './packs.js';
import { BUNDLING, rawText } from './shared.js';

const DIRECTORY = { 'import.meta.dirname': '__dirname' };

/** @type {import('esbuild').Plugin} This import of find-up's would load `child_process` on every TAB, for nothing. */
const withoutUnusedPromisify = {
  name: 'without-unused-promisify',
  setup(bundler) {
    bundler.onLoad({ filter: /unicorn-magic[/\\]node\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace('= promisify(', '= /* @__PURE__ */ promisify('),
    }));
  },
};

/** @type {(plugins: import('esbuild').Plugin[]) => Promise<import('esbuild').BuildResult<typeof BUNDLING>>} */
const bundle = (plugins) =>
  build({
    ...BUNDLING,
    entryPoints: { main: 'src/cli/main.ts' },
    entryNames: '[name]-[hash]',
    outdir: 'dist/cli',
    outExtension: { '.js': '.cjs' },
    format: 'esm',
    splitting: true,
    // Each chunk is minified once it is CommonJS.
    minify: false,
    lineLimit: 0,
    mainFields: ['module', 'main'],
    // `src/cli/start.ts` gives each chunk `__now`.
    define: { ...DIRECTORY, 'performance.now': '__now' },
    plugins: [rawText, withoutUnusedPromisify, ...plugins],
  });

/**
 * Every dependency is bundled, so none is installed: execa alone is over a hundred files to find and read.
 * @type {() => Promise<{ chunks: import('./shared.js').Files, notices: string }>}
 */
export const buildCommand = async () => {
  const overlays = await overlaysAsFiles();
  const { outputFiles, metafile } = await bundle([
    overlays.plugin,
    fewerChunks((await bundle([overlays.plugin])).metafile),
  ]);
  const texts = await Promise.all(outputFiles.map(({ text }) => toCommonJs(text)));
  const chunks = new Map(outputFiles.map(({ path }, at) => [basename(path), texts[at] ?? '']));
  const packs = assignPacks(metafile);
  const start = await build({
    ...BUNDLING,
    entryPoints: ['src/cli/start.ts'],
    format: 'cjs',
    define: {
      ...DIRECTORY,
      MAIN_CHUNK: JSON.stringify([...chunks.keys()].find((name) => name.startsWith('main-'))),
      PACK_OF_CHUNK: JSON.stringify(Object.fromEntries(packs)),
    },
  });
  const files = packChunks(chunks, packs).set('start.cjs', start.outputFiles[0]?.text ?? '');
  return { chunks: new Map([...files, ...overlays.files]), notices: noticesFor(bundledPackages(metafile)) };
};
