// Which candidates fit a word, beyond those that start with it.
import type { Candidate } from './answer.js';

const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/** Drops the minor candidates if there are others. One that is typed in full stays, or a TAB would make a longer word of it. */
export function withoutMinor(candidates: Candidate[], typed: string): Candidate[] {
  if (!candidates.some(({ minor }) => minor)) return candidates;
  const hasOthers = candidates.some(({ minor }) => !minor);
  return candidates.flatMap(({ minor, ...candidate }) =>
    minor && hasOthers && candidate.value !== typed ? [] : candidate,
  );
}

/** Whether one of the text's words starts with `typed`: `cart` in `src/cart/a.ts` and in `useCart.ts`, not in `descartes`. */
export function hasWordStarting(text: string, typed: string): boolean {
  const [folded, wanted] = [text.toLowerCase(), typed.toLowerCase()];
  for (let at = folded.indexOf(wanted); at >= 0 && wanted !== ''; at = folded.indexOf(wanted, at + 1)) {
    const [before, first] = [text.charAt(at - 1), text.charAt(at)];
    if (!LETTER_OR_DIGIT.test(before) || (first !== folded[at] && before === folded[at - 1])) return true;
  }
  return false;
}
