// Builds dist/. With `--types` it adds the declarations, which take seconds, and the `tabd-complete` package.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { extname, join } from 'node:path';
import { buildCommand } from './scripts/command.js';
import { buildLibrary } from './scripts/library.js';
import { precompile } from './scripts/precompile.js';
import { MANIFEST, ROOT, writeFiles } from './scripts/shared.js';
import { smallPackage } from './scripts/small-package.js';

const [{ chunks, notices }, library] = await Promise.all([buildCommand(), buildLibrary()]);

const hash = createHash('sha256');
for (const text of [...chunks.values(), ...library.values()]) hash.update(text);
for (const name of readdirSync(join(ROOT, 'shell'), { recursive: true }).sort()) {
  if (extname(name)) hash.update(readFileSync(join(ROOT, 'shell', name)));
}
// The socket's name holds this, so that no shell ever talks to the daemon of another build.
const buildId = `${MANIFEST.version}-${hash.digest('hex').slice(0, 8)}\n`;

rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
writeFiles('dist/cli', chunks);
writeFiles('dist/library', library);
writeFiles('dist', new Map(Object.entries({ 'build-id': buildId, 'THIRD-PARTY-NOTICES.md': notices })));

precompile(buildId.trim());

if (process.argv.includes('--types')) {
  const types = (await import('./scripts/types.js')).buildTypes();
  writeFiles('dist/library', types);
  writeFiles('dist/tabd-complete', smallPackage(new Map([...library, ...types])));
}
