// V8's compiled code for each chunk of the build, kept in the user's cache directory. No fault here is an error.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Script } from 'node:vm';
import { entriesOf } from '../base/directories.js';
import { buildId } from '../base/installation.js';
import { statOf } from '../base/stamp.js';
import { cacheDirectory } from '../base/xdg.js';

/** A later TAB may compile more functions. Fewer than this are not worth a write. */
const MIN_GROWTH = 1.03;

let directory: string | undefined;

export function readCompiledCode(chunk: string): Buffer | undefined {
  // V8 refuses code that was compiled under other flags, such as the daemon's.
  if (process.execArgv.length > 0) return undefined;
  try {
    const stats = statOf(pathOf(chunk));
    // This is code that we run, so it must be a file that we wrote, and not one from a checkout or another user.
    const isOurs = !process.geteuid || (stats?.uid === process.geteuid() && (stats.mode & 0o777) === 0o600);
    if (!stats?.isFile() || !isOurs) return undefined;
    const twice = readFileSync(pathOf(chunk));
    const code = twice.subarray(0, twice.length / 2);
    return code.length > 0 && code.equals(twice.subarray(code.length)) ? code : undefined;
  } catch {
    return undefined;
  }
}

export function keepCompiledCode(chunks: Map<string, { script: Script; compiledBytes: number }>): void {
  if (process.execArgv.length > 0) return;
  for (const [chunk, { script, compiledBytes }] of chunks) {
    const code = script.createCachedData();
    if (code.length < compiledBytes * MIN_GROWTH) continue;
    const draft = `${pathOf(chunk)}.${process.pid}`;
    try {
      if (mkdirSync(dirname(draft), { recursive: true, mode: 0o700 })) removeOtherBuilds(dirname(draft));
      // V8 crashes on damaged code. Comparing two copies costs less than loading a hash function.
      writeFileSync(draft, Buffer.concat([code, code]), { mode: 0o600 });
      renameSync(draft, pathOf(chunk));
    } catch {
      if (statOf(draft)) rmSync(draft, { force: true });
      return;
    }
  }
}

function pathOf(chunk: string): string {
  directory ??= join(cacheDirectory(process.env), 'code', buildId());
  return join(directory, `${chunk}.${process.version}-${process.arch}`);
}

function removeOtherBuilds(own: string): void {
  for (const { name } of entriesOf(dirname(own))) {
    if (name !== buildId()) rmSync(join(dirname(own), name), { recursive: true, force: true });
  }
}
