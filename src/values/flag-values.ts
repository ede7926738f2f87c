// Reads flags and their values from words, with no Spec. A word that is `undefined` is unknown.
import { splitAttachedValue } from '../spec/answer.js';

type Words = (string | undefined)[];

/** The one value that follows each use of these flags. */
export function valuesIn(args: Words, flags: string[]): string[] {
  return usesOf(args, flags).flatMap((values) => values.slice(0, 1));
}

/** As `valuesIn`, for flags that take every word up to the next flag. */
export function listsIn(args: Words, flags: string[]): string[] {
  return usesOf(args, flags).flat();
}

/** `--env` in both `--env=st` and `--env st`, where `st` is the last word. */
export function flagBeforeCursor(words: string[]): string | undefined {
  const flag = splitAttachedValue(words.at(-1) ?? '').head.slice(0, -1) || words.at(-2);
  return flag?.startsWith('-') ? flag : undefined;
}

/** For each use of one of the flags, the words that may be its values. */
function usesOf(args: Words, flags: string[]): string[][] {
  const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  return own.flatMap((word = '', at) => {
    const { head, value } = splitAttachedValue(word);
    if (head) return value && flags.includes(head.slice(0, -1)) ? [[value]] : [];
    if (!flags.includes(word)) return [];
    const following = own.slice(at + 1);
    const end = following.findIndex((next) => !next || next.startsWith('-'));
    return [following.slice(0, end < 0 ? undefined : end) as string[]];
  });
}
