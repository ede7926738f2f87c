import type { Stats } from 'node:fs';
import { join } from 'node:path';
import { entriesOf } from '../base/directories.js';
import { readWith } from '../base/formats/read.js';
import { statOf } from '../base/stamp.js';
import { decodeText } from '../base/text-file.js';
import { archivedPath } from './archives.js';
import { readBytes } from './bytes.js';
import { type Fields, fieldsOf, parseJson } from './data-file.js';

// An installed package's files are on disk or, under Yarn Plug'n'Play, in an archive. These read either.

export function statInPackage(path: string): Stats | undefined {
  const archived = archivedPath(path);
  return archived ? archived.stats() : statOf(path);
}

export function namesInPackage(directory: string): string[] {
  const archived = archivedPath(directory);
  return archived ? (archived.names() ?? []) : entriesOf(directory).map(({ name }) => name);
}

export function bytesInPackage(path: string, start: number, length: number): Buffer {
  const archived = archivedPath(path);
  if (!archived) return readBytes(path, start, length);
  return archived.bytes()?.subarray(start, start + length) ?? Buffer.alloc(0);
}

/** A file that is missing or broken has no fields. */
export function jsonInPackage(path: string): Fields {
  return fieldsOf(jsonValueInPackage(path));
}

export function jsonValueInPackage(path: string): unknown {
  const archived = archivedPath(path);
  if (!archived) return readWith(parseJson, path).value;
  try {
    return parseJson(decodeText(archived.bytes() ?? Buffer.alloc(0)));
  } catch {
    return undefined;
  }
}

export function manifestIn(directory: string): Fields {
  return jsonInPackage(join(directory, 'package.json'));
}

/** The file on disk that changes whenever `path` does. */
export function fileOnDisk(path: string): string {
  return archivedPath(path)?.archive ?? path;
}
