import { type Answer, splitAttachedValue } from '../spec/answer.js';
import type { Facts } from './facts.js';
import { listFiles, looksLikePath } from './files.js';
import type { Shell } from './shell.js';

/** A second question, whose answer the shell's own matching needs. */
export interface Widening {
  /** With the last cut back to `''`, its dashes, or `--flag=`. */
  words: string[];
  /** The first answer has matches already, so this one is not worth waiting for. */
  optional: boolean;
  merge(wider: Answer): Answer;
}

/** An answer holds only what starts with the word, while a shell may match `BU` with `build`, or `e2e` with `test:e2e`. */
export function wideningOf(
  shell: Pick<Shell, 'matchesLoosely'>,
  facts: Facts,
  words: string[],
  exact: Answer,
  cwd: string,
): Widening | undefined {
  const word = words.at(-1) ?? '';
  const { value } = splitAttachedValue(word);
  const stem = withoutLetters(word);
  const caseBlind = facts.case === 'blind';
  const loosely = shell.matchesLoosely?.(facts) === true;
  if (word === stem || exact.stillAsking || exact.notOurs || !(caseBlind || loosely)) return undefined;

  const { files, candidates } = exact;
  if (files && candidates.length === 0 && looksLikePath(word)) return undefined;
  const matched = candidates.length > 0 || (files && listFiles(files === true ? {} : files, word, cwd).length > 0);
  // Where files are only a fallback, another candidate would hide the file that matches.
  if (matched && (!caseBlind || (files === true && candidates.length === 0))) return undefined;

  const folded = value.toLowerCase();
  return {
    words: words.with(-1, stem),
    optional: matched,
    merge(wider) {
      if (!matched && loosely) return wider.candidates.length > 0 ? { ...wider, files } : exact;
      const others = wider.candidates.filter(
        (other) => other.value.toLowerCase().startsWith(folded) && !other.value.startsWith(value),
      );
      if (others.length === 0) return exact;
      return { ...(candidates.length > 0 ? exact : wider), candidates: [...candidates, ...others], files };
    },
  };
}

/** The word cut back to `''`, its dashes, or `--flag=`. */
export function withoutLetters(word: string): string {
  return splitAttachedValue(word).head || (/^-{0,2}/.exec(word)?.[0] ?? '');
}
