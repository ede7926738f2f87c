import { dirname } from 'node:path';
import type { Context } from '../base/context.js';
import { LIMITS } from '../base/limits.js';
import { stampOf } from '../base/stamp.js';
import { letOthersRun } from '../base/waiting.js';

export const OVER_READ_LIMIT = `one TAB reads at most ${LIMITS.readBytes} bytes of a project`;

/** The paths that a scan's result depends on, and the limits on its work. Each path is recorded before it is read. */
export class Inputs {
  readonly anchors = new Map<string, string | undefined>();
  readonly others = new Map<string, string | undefined>();
  /** Of the files that the result was read from. */
  bytes = 0;
  /** A file was left out that a later request will have the budget for. */
  isCutShort = false;
  /** Nobody is left to use the result. */
  isAbandoned = false;
  readonly #spent: Context['spent'];

  constructor(spent: Context['spent'] = { bytes: 0 }) {
    this.#spent = spent;
  }

  /** Whether a file of this size may be read. `isAtHand`: an earlier request read it, so it costs only memory. */
  spend(bytes: number, isAtHand = false): boolean {
    if (this.bytes + bytes > LIMITS.readBytes) return false;
    if (!isAtHand && this.#spent.bytes + bytes > LIMITS.readBytes) {
      this.isCutShort = true;
      return false;
    }
    this.bytes += bytes;
    if (!isAtHand) this.#spent.bytes += bytes;
    return true;
  }

  /** To be awaited between two files. Throws once the scan has been abandoned. */
  pause(): Promise<void> | undefined {
    if (this.isAbandoned) throw new Error('the scan ran out of time');
    return letOthersRun();
  }

  /** For the paths that a scan starts from. They are never left to a watch, which misses a replaced ancestor. */
  anchor(path: string): string | undefined {
    return record(this.anchors, path);
  }

  add(path: string): string | undefined {
    return record(this.others, path);
  }

  /** A missing file cannot be watched, so its directory stands in for it. */
  addIfPresent(path: string): string | undefined {
    if (this.add(path) !== undefined) return this.add(path);
    this.others.delete(path);
    this.add(dirname(path));
    // It may have appeared before the directory's stamp was taken.
    return stampOf(path) && this.add(path);
  }
}

function record(stamps: Map<string, string | undefined>, path: string): string | undefined {
  if (!stamps.has(path)) stamps.set(path, stampOf(path));
  return stamps.get(path);
}
