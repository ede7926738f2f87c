import { basename } from 'node:path';
import { build } from 'esbuild';
import { fewerChunks } from './chunks.js';
import { bundledPackages, noticesFor } from './notices.js';
import { BUNDLING, rawText } from './shared.js';

/** @type {(plugins: import('esbuild').Plugin[]) => Promise<import('esbuild').BuildResult<typeof BUNDLING>>} */
const bundle = (plugins) =>
  build({
    ...BUNDLING,
    entryPoints: { tab: 'src/cli/main.ts' },
    outdir: 'dist/cli',
    format: 'esm',
    splitting: true,
    mainFields: ['module', 'main'],
    plugins: [rawText, ...plugins],
    banner: {
      js: "import { createRequire as bundleRequire } from 'node:module';const require = bundleRequire(import.meta.url);",
    },
  });

/**
 * Every dependency is bundled, so none is installed: execa alone is over a hundred files to find and read.
 * @type {() => Promise<{ chunks: import('./shared.js').Files, notices: string }>}
 */
export const buildCommand = async () => {
  const { outputFiles, metafile } = await bundle([fewerChunks((await bundle([])).metafile)]);
  const chunks = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  return { chunks, notices: noticesFor(bundledPackages(metafile)) };
};
