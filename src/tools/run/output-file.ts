import { randomUUID } from 'node:crypto';
import { closeSync, fstatSync, ftruncateSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';

const BLOCK_BYTES = 4096;

/**
 * A file with no name that takes one of a tool's outputs. Node writes to a pipe in the background, so `process.exit()`
 * after a long help drops all that did not fit the pipe's buffer. To a file it writes at once.
 */
export class OutputFile {
  readonly descriptor: number;

  /** It is made in the first of `directories` that allows it. */
  constructor(directories: string[]) {
    this.descriptor = openUnnamed(directories);
  }

  get size(): number {
    return fstatSync(this.descriptor).size;
  }

  text(maxBytes: number): string {
    const bytes = Buffer.alloc(Math.min(this.size, maxBytes));
    return bytes.toString('utf8', 0, readSync(this.descriptor, bytes, 0, bytes.length, 0));
  }

  /** Whether the disk has room. This adds a block to find out, so read the text first. */
  canGrow(): boolean {
    try {
      return writeSync(this.descriptor, Buffer.alloc(BLOCK_BYTES)) === BLOCK_BYTES;
    } catch {
      return false;
    }
  }

  /** It is emptied too, since a child that left the process group may hold it open for long. */
  close(): void {
    try {
      ftruncateSync(this.descriptor);
    } catch {
      // Windows does not shorten a file that is open for appending.
    }
    closeSync(this.descriptor);
  }
}

function openUnnamed([directory = '', ...others]: string[]): number {
  const path = join(directory, `tab-output-${randomUUID()}`);
  try {
    const descriptor = openSync(path, 'ax+', 0o600);
    unlinkSync(path);
    return descriptor;
  } catch (error) {
    if (others.length === 0) throw error;
    return openUnnamed(others);
  }
}
