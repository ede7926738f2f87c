import { codeOf, messageOf, UserError } from '../base/errors.js';
import { readTextFile } from '../base/text-file.js';
import type { Spec } from '../spec/spec.js';

/** Reads `{"version": 1, "spec": …}`. A bad file is reported by path and field. */
export async function readSpecFile(path: string): Promise<Spec> {
  const { checkSpecDocument } = await import('./schema.js');
  try {
    return checkSpecDocument(JSON.parse(readTextFile(path)), 'refuse');
  } catch (error) {
    throw new UserError(`${path}: ${codeOf(error) === 'ENOENT' ? 'there is no such file' : messageOf(error)}`);
  }
}
