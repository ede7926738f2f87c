import { extname } from 'node:path';
import { messageOf } from '../base/errors.js';
import { cachedByStamp } from '../base/stamp.js';
import { readTextFile } from '../base/text-file.js';

export type Fields = Readonly<Record<string, unknown>>;

/** A JSON, JSON5 or YAML file that holds an object. A broken one has no fields, and says why. */
export interface DataFile {
  file: string;
  fields: Fields;
  problem?: string;
}

/** `undefined` when there is no such file. Only YAML and JSON5 take a promise, to load their parsers. */
export const readDataFile: (file: string) => DataFile | Promise<DataFile> | undefined = cachedByStamp(
  500,
  parseDataFile,
);

export function parseDataFile(file: string): DataFile | Promise<DataFile> {
  const format = extname(file);
  if (format === '.json') return parseJsonFile(file);
  if (format === '.json5') return import('json5').then(({ default: json5 }) => parseWith(json5.parse, file));
  return import('yaml').then(({ default: yaml }) =>
    parseWith((text) => yaml.parse(text, { logLevel: 'error', merge: true }) ?? {}, file),
  );
}

export function parseJsonFile(file: string): DataFile {
  return parseWith(JSON.parse, file);
}

function parseWith(parse: (text: string) => unknown, file: string): DataFile {
  try {
    const fields = parse(readTextFile(file));
    return isObject(fields) ? { file, fields } : { file, fields: {}, problem: 'it does not hold an object' };
  } catch (error) {
    // YAML errors go on to quote the source.
    return { file, fields: {}, problem: messageOf(error).replace(/:?\n[^]*/, '') };
  }
}

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function fieldsOf(value: unknown): Fields {
  return isObject(value) ? value : {};
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}
