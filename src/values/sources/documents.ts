import { messageOf } from '../../base/errors.js';
import { readByFormat, type Reading, readWith } from '../../base/formats/read.js';
import { LIMITS } from '../../base/limits.js';
import { cachedByStamp, statOf } from '../../base/stamp.js';
import { type Inputs, OVER_READ_LIMIT } from '../../project/inputs.js';
import { fileOnDisk, jsonInPackage } from '../../project/package-files.js';
import type { Document } from './path.js';

export const CODE_FILE = /\.[cm]?[jt]sx?$/;

const readData = cachedByStamp(parseData);

/** The files of one scan, in whatever format, and what was wrong with them. */
export class Documents {
  readonly inputs: Inputs;
  /** By file. */
  readonly problems = new Map<string, string>();
  readonly #opened = new Map<string, Promise<Document | undefined>>();

  constructor(inputs: Inputs) {
    this.inputs = inputs;
  }

  #open(file: string): Promise<Document | undefined> {
    if (!this.#opened.has(file)) {
      const size = statOf(file)?.size ?? 0;
      if (size <= LIMITS.manifestBytes && !this.inputs.spend(size)) throw new Error(OVER_READ_LIMIT);
      this.#opened.set(file, CODE_FILE.test(file) ? this.#code(file) : this.#data(file));
    }
    return this.#opened.get(file) as Promise<Document | undefined>;
  }

  /** The file must be among the inputs already. Code is worked out as it is looked at, so `look` may meet a fault. */
  async read<Item>(file: string, look: (document: Document) => Item[]): Promise<Item[]> {
    await this.inputs.pause();
    try {
      const document = await this.#open(file);
      return document ? look(document) : [];
    } catch (error) {
      this.problems.set(file, messageOf(error));
      return [];
    }
  }

  linesOf(file: string): string[] {
    const { value = [], problem } = readWith((text) => text.split(/\r\n?|\n/), file);
    if (problem) this.problems.set(file, problem);
    return value.map((line) => line.trim());
  }

  async #data(file: string): Promise<Document | undefined> {
    if (fileOnDisk(file) !== file) return { root: () => [jsonInPackage(file)] };
    const { value, problem } = (await readData(file)) ?? {};
    if (problem) this.problems.set(file, problem);
    return value === undefined ? undefined : { root: () => [value] };
  }

  async #code(file: string): Promise<Document | undefined> {
    const { CodeReader } = await import('../../javascript/modules.js');
    const module = new CodeReader(this.inputs, (at, problem) => this.problems.set(at, problem)).module(file);
    if (!module) return undefined;
    return {
      root: () => module.exported('default'),
      exports: () => module.exported('*'),
      argumentsOf: (isWanted) => module.argumentsOf(isWanted),
    };
  }
}

export function sentencesOf(problems: Map<string, string>): string[] {
  return [...problems].map(
    ([file, problem]) => `${file} cannot be read in full, so values may be missing: ${problem}.`,
  );
}

/** A name that tells no format, such as `.eslintrc`, is taken for JSON with comments. */
async function parseData(file: string): Promise<Reading> {
  return readByFormat(file) ?? readWith((await import('../../base/formats/jsonc.js')).parseJsonc, file);
}
