import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

const root = import.meta.dirname;
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const shared = {
  absWorkingDir: root,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  write: false,
  loader: Object.fromEntries(['.zsh', '.bash', '.fish', '.nu', '.ps1', '.sh'].map((suffix) => [suffix, 'text'])),
};

// Dependencies that a TAB may load are bundled: execa alone is over a hundred files to find and read.
const command = await build({
  ...shared,
  entryPoints: { tab: 'src/cli/main.ts' },
  outdir: 'dist/cli',
  mainFields: ['module', 'main'],
  external: ['fastify', '@clack/prompts', 'diff'],
  banner: {
    js: "import { createRequire as bundleRequire } from 'node:module';const require = bundleRequire(import.meta.url);",
  },
});

// A CLI loads this on every run, so it is kept to the fewest and smallest files.
const library = await build({
  ...shared,
  entryPoints: {
    index: 'src/library/index.ts',
    ...Object.fromEntries(['cac', 'citty', 'commander'].map((name) => [name, `src/library/adapters/${name}.ts`])),
  },
  outdir: 'dist/library',
  minifyWhitespace: true,
  minifySyntax: true,
});
const schemas = await build({
  ...shared,
  entryPoints: ['zod', 'json-schema', 'mcp'].map((name) => `src/library/schema/${name}.ts`),
  outdir: 'dist/library',
  splitting: false,
});

const outputs = [command, library, schemas].flatMap(({ outputFiles }) => outputFiles);
const hash = createHash('sha256');
rmSync(join(root, 'dist'), { recursive: true, force: true });
for (const { path, contents } of outputs) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  hash.update(contents);
}

// The socket's name holds this, so that no shell ever talks to the daemon of another build.
writeFileSync(join(root, 'dist/build-id'), `${version}-${hash.digest('hex').slice(0, 8)}\n`);
