import { closeSync, openSync, readSync } from 'node:fs';

const CHUNK_BYTES = 256 * 1024;
const LONGEST_MARKER = 64;
const MOST_BYTES_SEARCHED = 256 * 1024 * 1024;

/** Part of a file, a character for each byte. A file that cannot be read is empty. */
export function readPart(path: string, position: number, length: number): string {
  const buffer = Buffer.allocUnsafe(length);
  return withFile(path, (file) => buffer.toString('latin1', 0, readSync(file, buffer, 0, length, position))) ?? '';
}

/** Searches a file of any size in constant memory. */
export function fileHolds(path: string, markers: readonly string[]): boolean {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES + LONGEST_MARKER);
  const found = withFile(path, (file) => {
    for (let position = 0; position < MOST_BYTES_SEARCHED; position += CHUNK_BYTES) {
      const chunk = buffer.subarray(0, readSync(file, buffer, 0, buffer.length, position));
      if (markers.some((marker) => chunk.includes(marker))) return true;
      if (chunk.length < buffer.length) break;
    }
    return false;
  });
  return found ?? false;
}

function withFile<Value>(path: string, use: (file: number) => Value): Value | undefined {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    return use(file);
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
