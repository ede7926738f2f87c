import { closeSync, constants, openSync, readSync } from 'node:fs';

const SHARED_BYTES = 1024 * 1024;
let shared: Buffer | undefined;

/** Part of a file, or as much of that part as there is. A file that cannot be read gives nothing. */
export function readBytes(path: string, start: number, length: number): Buffer {
  return readInto(Buffer.allocUnsafe(length), path, start, length);
}

/** As `readBytes`, but the next call overwrites the result. Fresh memory costs more than the reading. */
export function glanceAt(path: string, start: number, length: number): Buffer {
  if (length > SHARED_BYTES) return readBytes(path, start, length);
  return readInto((shared ??= Buffer.allocUnsafeSlow(SHARED_BYTES)), path, start, length);
}

function readInto(buffer: Buffer, path: string, start: number, length: number): Buffer {
  let descriptor: number | undefined;
  try {
    // Opening a FIFO would otherwise wait for a writer.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return buffer.subarray(0, readSync(descriptor, buffer, 0, length, start));
  } catch {
    return Buffer.alloc(0);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
