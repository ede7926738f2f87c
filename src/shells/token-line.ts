import { homedir } from 'node:os';
import { splitAttachedValue } from '../spec/answer.js';
import type { Line } from './shell.js';

/** How a shell that is not of the sh family writes a word. */
export interface WordSyntax {
  /** Global. Matches one quoted, escaped or plain part of a word, and never white space outside quotes. */
  part: RegExp;
  unquote(part: string): string;
}

/** For a shell that has already cut the one command out of the line, so that only quotes are left to read. */
export function splitWords(text: string, { part, unquote }: WordSyntax): Line {
  const words = [{ raw: '', text: '' }];
  let end = 0;
  for (const { 0: found, index } of text.matchAll(part)) {
    const word = (index > end && end > 0 ? undefined : words.pop()) ?? { raw: '', text: '' };
    words.push({ raw: word.raw + found, text: word.text + unquote(found) });
    end = index + found.length;
  }
  const last = (end === text.length ? words.pop() : undefined) ?? { raw: '', text: '' };
  const finished = words.map(({ raw, text: word }) => (/^~(?:[/\\]|$)/.test(raw) ? homedir() + word.slice(1) : word));
  return {
    words: [...finished, last.text],
    rawWord: last.raw,
    shellsOwn: /^[~$(]/.test(splitAttachedValue(last.raw).value),
  };
}
