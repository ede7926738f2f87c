import { LIMITS } from '../base/limits.js';
import { type Answer, NO_OPINION } from '../spec/answer.js';
import { printable } from '../spec/printable.js';
import { withFilteredFiles } from './files.js';
import type { Shell } from './shell.js';

export interface LineRequest {
  /** The line up to the cursor. */
  text: string;
  facts: string[];
  cwd: string;
}

/** One TAB, from what a shell's script sent to what it inserts. `answer` gets the words from the command's name on. */
export async function replyToLine(
  shell: Shell,
  { text, facts, cwd }: LineRequest,
  answer: (words: string[]) => Answer | Promise<Answer>,
): Promise<string> {
  const tooLong = text.length > LIMITS.lineLength;
  const line = shell.split(tooLong ? '' : text, facts);
  if (tooLong || line.shellsOwn || line.words.length < 2) return shell.format(NO_OPINION, line, facts);
  const found = withFilteredFiles(await answer(line.words), line.words.at(-1) ?? '', cwd);
  return shell.format(found.candidates.length > LIMITS.candidates ? NO_OPINION : printable(found), line, facts);
}
