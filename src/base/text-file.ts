import { readFileSync, statSync } from 'node:fs';
import { LIMITS } from './limits.js';

/** Reads UTF-8, or UTF-16 with a byte-order mark, and drops the mark. Throws with the cause. */
export function readTextFile(path: string): string {
  const stats = statSync(path);
  // Reading a FIFO or a device could block for ever.
  if (!stats.isFile()) throw new Error('it is not a regular file');
  if (stats.size > LIMITS.manifestBytes) {
    throw new Error(`it is over the manifest size limit of ${LIMITS.manifestBytes} bytes`);
  }
  return decodeText(readFileSync(path));
}

export function decodeText(bytes: Buffer): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8';
}
