import type { Answer } from '../spec/answer.js';
import { escapePosix } from './quote.js';
import { commandAtEnd, type Quote } from './words.js';

/** The end of the word being completed that readline replaces with an entry of `COMPREPLY`. */
export class ReplacedText {
  /** What closes the quote that is open, if one is. */
  readonly quoteMark: string;
  readonly #quote: Quote;
  readonly #raw: string;
  readonly #typed: string;

  /** `typed` is the start of a candidate that `rawWord` stands for. */
  constructor(rawWord: string, typed: string, wordBreaks: string) {
    this.#quote = commandAtEnd(rawWord, 'posix').openQuote;
    this.quoteMark = this.#quote.slice(-1);
    this.#raw = replacedText(rawWord, wordBreaks);
    this.#typed = typed;
  }

  /** Not when its letter case differs where readline does not reach, as before the colon of `TEST:e`. */
  canBecome(value: string): boolean {
    return value.startsWith(this.#typed) || this.#raw.endsWith(this.#escape(this.#typed.slice(this.#shared(value))));
  }

  /** The entry that makes the word read as `value`. */
  becomes(value: string): string {
    const shared = this.#shared(value);
    const kept = this.#raw.slice(0, this.#raw.length - this.#escape(this.#typed.slice(shared)).length);
    const text = kept + this.#escape(value.slice(shared));
    // Readline drops a leading quote mark that would double the one already typed.
    return this.quoteMark && text.startsWith(this.quoteMark) ? this.quoteMark + text : text;
  }

  #shared(value: string): number {
    return commonPrefix([this.#typed, value]).length;
  }

  #escape(text: string): string {
    return escapePosix(text, this.#quote);
  }
}

/** What follows an open quote, or else the last word break. */
function replacedText(rawWord: string, wordBreaks: string): string {
  let afterBreak = 0;
  let afterQuote = 0;
  let quote = '';
  let end = rawWord.length;
  for (let at = 0; at < rawWord.length; at++) {
    const char = rawWord.charAt(at);
    if (char === '\\' && quote !== "'") {
      // A backslash with nothing after it would escape the first character inserted.
      if (++at === rawWord.length) end--;
    } else if (quote) {
      if (char === quote) quote = '';
    } else if (char === '"' || char === "'") {
      quote = char;
      afterQuote = at + 1;
    } else if (wordBreaks.includes(char)) {
      // Bash keeps these two in the word, for variables and host names.
      afterBreak = char === '@' || char === '$' ? at : at + 1;
    }
  }
  return rawWord.slice(quote ? afterQuote : afterBreak, end);
}

/** In the letters of the first text. */
export function commonPrefix(texts: string[], caseBlind = false): string {
  const same = (a = '', b = ''): boolean => a === b || (caseBlind && a.toLowerCase() === b.toLowerCase());
  let common = texts[0] ?? '';
  for (const text of texts) {
    if (text.startsWith(common)) continue;
    let length = 0;
    while (length < common.length && same(common[length], text[length])) length++;
    common = common.slice(0, length);
  }
  // Half of a surrogate pair is no character.
  return common.replace(/[\ud800-\udbff]$/, '');
}

/** Whether what the candidates start with lacks the typed text, as `src/` for two paths that hold `bill`. */
export function wouldLoseWord({ candidates, replacesWord }: Answer, typed: string): boolean {
  if (!replacesWord || candidates.length === 1) return false;
  return !commonPrefix(candidates.map(({ value }) => value))
    .toLowerCase()
    .includes(typed.toLowerCase());
}
