import { splitAttachedValue } from '../spec/answer.js';

/** What follows these flags, read with no Spec. A word that is `undefined` is unknown. */
export function valuesIn(args: (string | undefined)[], flags: string[]): string[] {
  const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  return own.flatMap((word = '', at) => {
    const { head, value } = splitAttachedValue(word);
    if (head) return value && flags.includes(head.slice(0, -1)) ? [value] : [];
    const next = own[at + 1];
    return flags.includes(word) && next && !next.startsWith('-') ? [next] : [];
  });
}
