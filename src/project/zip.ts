import { inflateRawSync } from 'node:zlib';
import { LIMITS } from '../base/limits.js';
import { statOf } from '../base/stamp.js';
import { readBytes } from './bytes.js';

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_SEARCH_BYTES = 1024;
const ENTRY_HEADER_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;
const DEFLATED = 8;

/** One small file from a zip archive, without reading the rest. `undefined` when it is missing or damaged. */
export function readFromZip(archive: string, name: string): Buffer | undefined {
  try {
    const entry = findEntry(archive, name);
    if (!entry || entry.readUInt32LE(20) > LIMITS.manifestBytes) return undefined;
    const offset = entry.readUInt32LE(42);
    const local = readBytes(archive, offset, LOCAL_HEADER_BYTES);
    const start = offset + LOCAL_HEADER_BYTES + local.readUInt16LE(26) + local.readUInt16LE(28);
    const data = readBytes(archive, start, entry.readUInt32LE(20));
    return entry.readUInt16LE(10) === DEFLATED ? inflateRawSync(data, { maxOutputLength: LIMITS.manifestBytes }) : data;
  } catch {
    return undefined;
  }
}

/** The file's header in the archive's central directory. */
function findEntry(archive: string, name: string): Buffer | undefined {
  const size = statOf(archive)?.size ?? 0;
  const tail = readBytes(archive, Math.max(0, size - END_SEARCH_BYTES), END_SEARCH_BYTES);
  const end = tail.subarray(tail.lastIndexOf(END_RECORD));
  const directory = readBytes(archive, end.readUInt32LE(16), Math.min(size, end.readUInt32LE(12)));
  for (let at = 0; at < directory.length;) {
    const nameEnd = at + ENTRY_HEADER_BYTES + directory.readUInt16LE(at + 28);
    if (directory.toString('utf8', at + ENTRY_HEADER_BYTES, nameEnd) === name) return directory.subarray(at);
    at = nameEnd + directory.readUInt16LE(at + 30) + directory.readUInt16LE(at + 32);
  }
  return undefined;
}
