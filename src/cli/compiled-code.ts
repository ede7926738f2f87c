// V8's compiled code for each pack of the build. The build ships some, and TABs keep their own in the user's cache
// directory. No fault here is an error.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Script } from 'node:vm';
import { entriesOf } from '../base/directories.js';
import { buildId, PACKAGE_ROOT } from '../base/installation.js';
import { statOf } from '../base/stamp.js';
import { cacheDirectory } from '../base/xdg.js';

export interface CompiledPack {
  script: Script;
  /** The size of the compiled code that it was loaded with. */
  compiledBytes: number;
}

/** A later TAB may compile more functions. Fewer than this are not worth a write. */
const MIN_GROWTH = 1.03;

let directory: string | undefined;
let nodeBuild: string | undefined;

export function readCompiledCode(pack: string): Buffer | undefined {
  // V8 refuses code that was compiled under other flags, such as the daemon's.
  if (process.execArgv.length > 0) return undefined;
  const stats = statOf(keptPath(pack));
  // This is code that we run, so it must be a file that we wrote, and not one from a checkout or another user.
  const isOurs = !process.geteuid || (stats?.uid === process.geteuid() && (stats.mode & 0o777) === 0o600);
  const kept = stats?.isFile() && isOurs ? readUndamaged(keptPath(pack)) : undefined;
  return kept ?? readUndamaged(`${PACKAGE_ROOT}/dist/code/${fileNameOf(pack)}`);
}

export function keepCompiledCode(packs: Map<string, CompiledPack>): void {
  if (process.execArgv.length > 0) return;
  for (const [pack, { script, compiledBytes }] of packs) {
    const code = script.createCachedData();
    if (code.length < compiledBytes * MIN_GROWTH) continue;
    const draft = `${keptPath(pack)}.${process.pid}`;
    try {
      if (mkdirSync(dirname(draft), { recursive: true, mode: 0o700 })) removeOtherBuilds(dirname(draft));
      writeFileSync(draft, Buffer.concat([code, code]), { mode: 0o600 });
      renameSync(draft, keptPath(pack));
    } catch {
      if (statOf(draft)) rmSync(draft, { force: true });
      return;
    }
  }
}

/** V8 crashes on damaged code, so a file holds it twice. Comparing the two costs less than loading a hash function. */
function readUndamaged(path: string): Buffer | undefined {
  try {
    const twice = readFileSync(path);
    const code = twice.subarray(0, twice.length / 2);
    return code.length > 0 && code.equals(twice.subarray(code.length)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function keptPath(pack: string): string {
  directory ??= join(cacheDirectory(process.env), 'code', buildId());
  return `${directory}/${fileNameOf(pack)}`;
}

/** The size of the program tells two builds of one Node version apart, which V8 itself does not. */
function fileNameOf(pack: string): string {
  nodeBuild ??= `${process.version}-${process.arch}-${statOf(process.execPath)?.size}`;
  return `${pack}.${nodeBuild}`;
}

function removeOtherBuilds(own: string): void {
  for (const { name } of entriesOf(dirname(own))) {
    if (name !== buildId()) rmSync(join(dirname(own), name), { recursive: true, force: true });
  }
}
