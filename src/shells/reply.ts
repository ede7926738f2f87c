import type { Environment } from '../base/context.js';
import { LIMITS } from '../base/limits.js';
import { type Answer, NO_OPINION, splitAttachedValue } from '../spec/answer.js';
import { printable } from '../spec/printable.js';
import { type Facts, namedFacts } from './facts.js';
import { hasPathInside, withFilteredFiles } from './files.js';
import type { Shell } from './shell.js';

/** Nobody reads a longer menu, and shells lay out descriptions several times slower than bare words. */
const MAX_DESCRIBED = 1000;

export interface LineRequest {
  /** The line up to the cursor. */
  text: string;
  facts: string[];
  cwd: string;
  /** Left out: this process's. */
  env?: Environment;
}

export interface OpenLine {
  /** From the command's name on. Missing when the shell completes the word itself: reply with `NO_OPINION`. */
  words?: string[];
  wordsAfter: string[];
  facts: Facts;
  reply(answer: Answer): string;
}

/** One TAB, from what a shell's script sent to what it inserts. */
export function openLine(shell: Shell, { text, facts: sent, cwd, env = process.env }: LineRequest): OpenLine {
  const line = shell.split(text.length > LIMITS.lineLength ? '' : text, sent, env);
  const facts = shell.readFacts?.(namedFacts(sent)) ?? namedFacts(sent);
  const isAsked = line.words.length > 1 && (!line.shellsOwn || (line.onlyPaths && facts.edition));

  const fold = (text: string): string => (facts.case === 'blind' ? text.toLowerCase() : text);

  function withFiles(answer: Answer): Answer {
    const { files } = answer;
    const word = line.words.at(-1) ?? '';
    const finds = shell.findsFiles?.(facts);
    // A wildcard is the shell's to expand.
    const missesFiles =
      !line.shellsOwn &&
      (finds === 'nowhere' ? !word.includes('*') : finds === 'as whole words' && hasPathInside(word));
    if (
      files === true &&
      missesFiles &&
      !answer.candidates.some(({ value }) => fold(value).startsWith(fold(splitAttachedValue(word).value)))
    ) {
      return withFilteredFiles({ ...answer, files: {} }, word, cwd, facts.case === 'blind');
    }
    if (typeof files === 'boolean' || (facts.edition && shell.listsFiles?.(files, line, facts))) return answer;
    // A shell that matches candidates itself compares them with the word as typed, `~` and all.
    if (line.shellsOwn && shell.matchesLoosely?.(facts)) return NO_OPINION;
    return withFilteredFiles(answer, word, cwd, facts.case === 'blind');
  }

  return {
    words: isAsked ? line.words : undefined,
    wordsAfter: line.wordsAfter ?? [],
    facts,
    reply(answer) {
      const usable = line.shellsOwn ? { ...answer, candidates: [], files: answer.files || true } : answer;
      return shell.format(printable(fitForMenu(withFiles(usable))), line, sent);
    },
  };
}

function fitForMenu(answer: Answer): Answer {
  const { candidates } = answer;
  if (candidates.length > LIMITS.candidates) return NO_OPINION;
  if (candidates.length <= MAX_DESCRIBED) return answer;
  return { ...answer, candidates: candidates.map(({ value, group }) => ({ value, group })) };
}
