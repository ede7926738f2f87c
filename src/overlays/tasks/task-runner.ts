import { parse } from 'jsonc-parser';
import type { Context } from '../../base/context.js';
import { messageOf } from '../../base/errors.js';
import { readTextFile } from '../../base/text-file.js';
import { type Fields, fieldsOf } from '../../project/data-file.js';
import type { Candidate } from '../../spec/answer.js';
import type { Position } from '../../spec/engine.js';
import type { Spec } from '../../spec/spec.js';

/** A tool whose arguments are names that the project defines. */
export interface TaskRunner {
  /** Only where those names stand, and the options needed to tell. The rest comes from the tool's help. */
  spec: Spec;
  /** Resolves to what supplies each `source` of the Spec. */
  readNames(context: Context): Promise<Names>;
}

export type Names = (source: string, position: Position) => Candidate[];

/** JSON with comments. As much as can be read of a broken file is kept. */
export function readConfig(path: string, context: Context): Fields {
  try {
    return fieldsOf(parse(readTextFile(path), undefined, { allowTrailingComma: true }));
  } catch (error) {
    context.note(`${path} is left out: ${messageOf(error)}.`);
    return {};
  }
}
