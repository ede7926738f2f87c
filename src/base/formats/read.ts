import { extname } from 'node:path';
import { messageOf } from '../errors.js';
import { LIMITS } from '../limits.js';
import { readText } from '../text-file.js';
import { refuseDeep } from './nesting.js';

/** A file in a legacy encoding may have both: what could be read of it, and the cause. */
export interface Reading<Value = unknown> {
  value?: Value;
  problem?: string;
}

type Parse<Value = unknown> = (text: string) => Value;

const PARSERS = new Map<string, () => Promise<Parse>>([
  ['.yaml', async () => (await import('./yaml.js')).parseYaml],
  ['.yml', async () => (await import('./yaml.js')).parseYaml],
  ['.toml', async () => (await import('./toml.js')).parseToml],
  [
    '.json5',
    () =>
      import('json5').then(
        ({ default: json5 }) =>
          (text) =>
            json5.parse(refuseDeep(text)),
      ),
  ],
]);

export function readWith<Value>(parse: Parse<Value>, file: string, maxBytes?: number): Reading<Value> {
  let misencoded: string | undefined;
  try {
    const read = readText(file, maxBytes);
    misencoded = read.misencoded;
    return { value: parse(read.text), problem: misencoded };
  } catch (error) {
    // Some parsers go on to quote the source.
    return { problem: misencoded ?? messageOf(error).replace(/:?\n[^]*/, '') };
  }
}

/** Reads YAML, TOML or JSON5, whose parsers load on first use. `undefined` for any other format. */
export function readByFormat(file: string, format = extname(file)): Promise<Reading> | undefined {
  return PARSERS.get(format)?.().then((parse) => readWith(parse, file, LIMITS.slowFormatBytes));
}
