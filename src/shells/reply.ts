import { LIMITS } from '../base/limits.js';
import { type Answer, NO_OPINION, splitAttachedValue } from '../spec/answer.js';
import { printable } from '../spec/printable.js';
import { withFilteredFiles } from './files.js';
import type { Shell } from './shell.js';

/** Nobody reads a longer menu, and shells lay out descriptions several times slower than bare words. */
const MOST_DESCRIBED = 1000;

export interface LineRequest {
  /** The line up to the cursor. */
  text: string;
  facts: string[];
  cwd: string;
}

export interface OpenLine {
  /** From the command's name on. Missing when the shell completes the word itself: reply with `NO_OPINION`. */
  words?: string[];
  reply(answer: Answer): string;
}

/** One TAB, from what a shell's script sent to what it inserts. */
export function openLine(shell: Shell, { text, facts, cwd }: LineRequest): OpenLine {
  const line = shell.split(text.length > LIMITS.lineLength ? '' : text, facts);
  return {
    words: line.shellsOwn || line.words.length < 2 ? undefined : line.words,
    reply(answer) {
      const found = withFilteredFiles(answer, line.words.at(-1) ?? '', cwd);
      return shell.format(printable(fitForMenu(found)), line, facts);
    },
  };
}

function fitForMenu(answer: Answer): Answer {
  const { candidates } = answer;
  if (candidates.length > LIMITS.candidates) return NO_OPINION;
  if (candidates.length <= MOST_DESCRIBED) return answer;
  return { ...answer, candidates: candidates.map(({ value, group }) => ({ value, group })) };
}

/** Where nothing starts with the word, a shell that matches loosely gets all that could stand there. */
export async function replyToLine(
  shell: Shell,
  request: LineRequest,
  answer: (words: string[]) => Promise<Answer>,
): Promise<string> {
  const { words, reply } = openLine(shell, request);
  if (!words) return reply(NO_OPINION);
  const exact = await answer(words);
  const word = words.at(-1) ?? '';
  const stem = splitAttachedValue(word).head || (/^-{0,2}/.exec(word)?.[0] ?? '');
  if (!shell.matchesLoosely || exact.candidates.length > 0 || exact.files || word === stem) return reply(exact);
  return reply({ ...(await answer(words.with(-1, stem))), files: false });
}
