import { closeSync, constants, openSync, readSync } from 'node:fs';

/** Part of a file, or as much of that part as there is. A file that cannot be read gives nothing. */
export function readBytes(path: string, start: number, length: number): Buffer {
  let descriptor: number | undefined;
  try {
    // Opening a FIFO would otherwise wait for a writer.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const buffer = Buffer.allocUnsafe(length);
    return buffer.subarray(0, readSync(descriptor, buffer, 0, length, start));
  } catch {
    return Buffer.alloc(0);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
