import { refuseDeep } from '../base/formats/nesting.js';
import { readByFormat, type Reading, readWith } from '../base/formats/read.js';
import { cachedByStamp } from '../base/stamp.js';

export type Fields = Readonly<Record<string, unknown>>;

/**
 * A JSON, JSON5, YAML or TOML file that holds an object. A broken one has no fields, and says why. One in a legacy
 * encoding says so too, but keeps its fields, since the managers read it all the same.
 */
export interface DataFile {
  file: string;
  fields: Fields;
  problem?: string;
}

/** Only a format other than plain JSON takes a promise, to load its parser. */
type Loading = DataFile | Promise<DataFile>;

const readStrictly = cachedByStamp((file) => parseDataFile(file, false));
const readLeniently = cachedByStamp((file) => parseDataFile(file, true));

/** `undefined` when there is no such file. `lenient`: JSON may have comments and trailing commas. */
export function readDataFile(file: string, lenient = false): Loading | undefined {
  return lenient ? readLeniently(file) : readStrictly(file);
}

export function parseDataFile(file: string, lenient: boolean): Loading {
  const readAs = (format?: string): Loading | undefined =>
    readByFormat(file, format)?.then((reading) => dataFileOf(file, reading));
  const other = readAs();
  if (other) return other;
  const json = parseJsonFile(file);
  return (lenient && json.problem && readAs('.json5')) || json;
}

export function parseJsonFile(file: string): DataFile {
  return dataFileOf(file, readWith(parseJson, file));
}

export function parseJson(text: string): unknown {
  return JSON.parse(refuseDeep(text));
}

function dataFileOf(file: string, { value, problem }: Reading): DataFile {
  if (!isObject(value)) return { file, fields: {}, problem: problem ?? 'it does not hold an object' };
  return problem ? { file, fields: value, problem } : { file, fields: value };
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

/** A string, or the strings of a list. */
export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}
