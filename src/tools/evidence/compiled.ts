import { type ByteRange, readPart } from '../../project/byte-search.js';
import { statInPackage } from '../../project/package-files.js';

const TRAILER = '\n---- Bun! ----\n';
/** Symbols, and on macOS a signature, follow the trailer. */
const TAIL_BYTES = 4 * 1024 * 1024;
/** The runtime alone is larger. */
const MIN_BYTES = 32 * 1024 * 1024;
/** The record before the trailer has grown from version to version, and always starts alike. */
const RECORD_SIZES = [24, 32, 40, 48, 56, 64];

/** Where the JavaScript lies in a program made by `bun build --compile`. The rest is Bun, which has help of its own. */
export function compiledCode(path: string): ByteRange | undefined {
  const size = statInPackage(path)?.size ?? 0;
  if (size < MIN_BYTES) return undefined;
  const tail = readPart(path, size - TAIL_BYTES, TAIL_BYTES);
  const end = tail.lastIndexOf(TRAILER);
  for (const at of RECORD_SIZES.map((bytes) => end - bytes).filter((start) => start >= 0)) {
    // The length of the code as 8 bytes, then the offset and the length of the table of modules at its end.
    const record = Buffer.from(tail.slice(at, at + 16), 'latin1');
    const [length = 0, high, table = 0, tableLength = 0] = [0, 4, 8, 12].map((offset) => record.readUInt32LE(offset));
    const start = size - TAIL_BYTES + at - length;
    if (high === 0 && start > 0 && table > 0 && tableLength > 0 && table + tableLength <= length)
      return { start, length };
  }
  return undefined;
}
