import { UserError } from '../base/errors.js';
import { parseJsonc } from '../base/formats/jsonc.js';
import { readWith } from '../base/formats/read.js';
import { statOf } from '../base/stamp.js';
import type { Spec } from '../spec/spec.js';
import type { SpecDocument } from './schema.js';

export interface SpecFile extends SpecDocument {
  /** A sentence, when the file is in a legacy encoding and so some of its text is lost. */
  warning?: string;
}

/** The Spec of `{"version": 1, "spec": …}`, for a command that would write garbled text out. */
export async function readSpecFile(path: string): Promise<Spec> {
  const { spec, warning } = await readWholeFile(path);
  if (warning) throw new UserError(warning);
  if (!spec) throw new UserError(`${path}: spec: it holds only an overlay, which needs the tool's own answer`);
  return spec;
}

/** A bad file is reported by path and field. */
export async function readWholeFile(path: string): Promise<SpecFile> {
  const { checkSpecFile } = await import('./schema.js');
  const { value, problem } = readWith((text) => checkSpecFile(parseJsonc(text)), path);
  if (!value) throw new UserError(`${path}: ${statOf(path) ? problem : 'there is no such file'}`);
  return { ...value, warning: problem && `${path}: ${problem}` };
}
