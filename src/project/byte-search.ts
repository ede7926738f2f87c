import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { archivedPath } from './archives.js';
import { glanceAt } from './bytes.js';
import { bytesInPackage } from './package-files.js';

const CHUNK_BYTES = 256 * 1024;
const MAX_MARKER_LENGTH = 64;
const MAX_BYTES_SEARCHED = 256 * 1024 * 1024;

export interface ByteRange {
  start: number;
  length: number;
}

/** Part of a file, a character for each byte. A file that cannot be read is empty. */
export function readPart(path: string, position: number, length: number): string {
  return (archivedPath(path) ? bytesInPackage : glanceAt)(path, position, length).toString('latin1');
}

/** Searches a file in constant memory, from both ends inward: a binary's strings stand before or after its code. */
export function fileHolds(path: string, markers: readonly string[], part?: ByteRange): boolean {
  const archived = archivedPath(path)?.bytes();
  if (archived) return markers.some((marker) => archived.includes(marker));
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES + MAX_MARKER_LENGTH);
  const found = withFile(path, (file) => {
    const { start, length } = part ?? { start: 0, length: fstatSync(file).size };
    const chunks = Math.ceil(length / CHUNK_BYTES);
    for (let step = 0; step < Math.min(chunks, MAX_BYTES_SEARCHED / CHUNK_BYTES); step++) {
      const index = step % 2 === 0 ? step / 2 : chunks - (step + 1) / 2;
      const chunk = buffer.subarray(0, readSync(file, buffer, 0, buffer.length, start + index * CHUNK_BYTES));
      if (markers.some((marker) => chunk.includes(marker))) return true;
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
