import { LIMITS } from '../base/limits.js';
import { withFilteredFiles } from '../shells/files.js';
import type { LineRequest } from '../shells/reply.js';
import type { Shell } from '../shells/shell.js';
import { type Answer, NO_OPINION } from '../spec/answer.js';
import { printable } from '../spec/printable.js';

export function openLine(
  shell: Shell,
  { text, facts, cwd }: LineRequest,
): { words?: string[]; reply(answer: Answer): string } {
  const tooLong = text.length > LIMITS.lineLength;
  const line = shell.split(tooLong ? '' : text, facts);
  return {
    words: tooLong || line.shellsOwn || line.words.length < 2 ? undefined : line.words,
    reply(answer) {
      const found = withFilteredFiles(answer, line.words.at(-1) ?? '', cwd);
      return shell.format(found.candidates.length > LIMITS.candidates ? NO_OPINION : printable(found), line, facts);
    },
  };
}
