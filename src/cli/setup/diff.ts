import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { decodeText } from '../../base/text-file.js';
import type { FileChange } from '../../base/user-file.js';
import { stripEscapes } from '../../spec/printable.js';

/** A unified diff. Escape codes, which prompts put in rc files, are left out of it. */
export function diffOf({ path, before, after }: FileChange): string {
  const side = (bytes: Buffer | undefined): [string, string] => (bytes ? [path, decodeText(bytes)] : ['/dev/null', '']);
  const [[oldName, oldText], [newName, newText]] = [side(before), side(after)];
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return stripEscapes(createTwoFilesPatch(oldName, newName, oldText, newText, undefined, undefined, options));
}
