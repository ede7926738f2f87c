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

/** Only YAML and JSON5 take a promise, to load their parsers. */
type Reading = DataFile | Promise<DataFile>;

const readStrictly = cachedByStamp(500, (file) => parseDataFile(file, false));
const readLeniently = cachedByStamp(100, (file) => parseDataFile(file, true));

/** `undefined` when there is no such file. `lenient`: JSON may have comments and trailing commas. */
export function readDataFile(file: string, lenient = false): Reading | undefined {
  return lenient ? readLeniently(file) : readStrictly(file);
}

export function parseDataFile(file: string, lenient: boolean): Reading {
  const format = extname(file);
  if (format === '.yaml') {
    return import('yaml').then(({ default: yaml }) =>
      parseWith((text) => yaml.parse(text.replace(/\r\n?/g, '\n'), { logLevel: 'error', merge: true }) ?? {}, file),
    );
  }
  const json = format === '.json5' ? undefined : parseJsonFile(file);
  if (json && !(lenient && json.problem)) return json;
  return import('json5').then(({ default: json5 }) => parseWith(json5.parse, file));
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
