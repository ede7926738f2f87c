// Reads a command as PowerShell passes it to a native program.
import type { Environment } from '../base/context.js';
import type { ShellLine } from './shell.js';
import { splitWords, type WordSyntax } from './token-line.js';

/** The last word is in two parts, because PowerShell replaces only what follows a comma or the colon of `-a:`. */
export interface PowerShellLine extends ShellLine {
  /** The start of the word that stays as it is. */
  kept: string;
  /** The rest, as it was typed. */
  replaced: string;
  /** The user has opened a quote in the part that is replaced, and not closed it. */
  isInOpenQuote: boolean;
}

const QUOTED = String.raw`'(?:[^']|'')*'?|"(?:[^"\x60]|\x60[^]?|"")*"?`;
const GROUP = String.raw`[$@]?\((?:[^()]|\([^()]*\))*\)?`;
const PART = new RegExp(String.raw`${QUOTED}|\x60[^]?|[^\s'"\x60]+`, 'g');
/** A token that starts with a quote ends with it. In any other, quoted parts join the rest. */
const TOKEN = String.raw`${QUOTED}|${GROUP}|(?:${QUOTED}|\x60(?!\r?\n)[^]?|[^\s'"\x60,])+`;
const REDIRECTION = String.raw`[1-6*]?>(?:&[12]|>?\s*(?:${TOKEN})?)`;
/** A line break after a backtick, a redirection, or else a word: tokens with commas between them. */
const ITEM = new RegExp(String.raw`\x60\r?\n|(${REDIRECTION})|((?:${TOKEN}|,)(?:(?<=,)(?:${TOKEN})|,)*)`, 'g');
const LAST_TOKEN = new RegExp(String.raw`(?:${TOKEN})|,`, 'g');
const CLOSED = /^(?:'(?:[^']|'')*'|"(?:[^"`]|`[^]|"")*"|`[^]|[^'"`])*$/;

const SYNTAX: WordSyntax = {
  part: PART,
  variable: /^"?\$(?:env:(\w+)|HOME\b)/i,
  unquote(part) {
    if (part.startsWith("'")) return part.slice(1).replace(/'(')?/g, '$1');
    return part.replace(/^"/, '').replace(/`([^]?)|"(")?/g, '$1$2');
  },
};

/** `before` and `after` are the command's text on either side of the cursor. */
export function splitPowerShell(before: string, after: string, env: Environment = {}): PowerShellLine {
  const text = before.replace(/^[&.](?=[\s'"])/, ' ');
  const items = [...(text + after).matchAll(ITEM)].filter(([, redirection, word]) => redirection ?? word);
  const rawWords = (some: typeof items): string[] => some.flatMap(([, , word]) => word ?? []);
  const valueOf = (raw: string): string => splitWords(`${raw} `, SYNTAX, env).words.slice(0, -1).join(' ');

  // PowerShell replaces the whole token that the cursor is in, so all of it counts as typed.
  const current = items.find(({ index, 0: item }) => index < text.length && text.length <= index + item.length);
  const earlier = items.filter((item) => item !== current && item.index < text.length);
  const later = items.filter(({ index }) => index >= text.length);
  const tokens = [...(current?.[2] ?? '').matchAll(LAST_TOKEN)].filter(
    ({ index }) => (current?.index ?? 0) + index < text.length,
  );
  const rawWord = tokens.map(([token]) => token).join('');
  const lastToken = tokens.at(-1)?.[0].replace(/^,$/, '') ?? '';
  // To PowerShell `-a:b` is a parameter with its argument, and `-a.b` is two words.
  const replaced = tokens.length === 1 ? lastToken.replace(/^-[A-Za-z_][^:.'"`]*(?::|(?=\.))/, '') : lastToken;

  const last = splitWords(rawWord, SYNTAX, env);
  return {
    words: [...rawWords(earlier).map(valueOf), last.words.join(' ')],
    rawWord,
    shellsOwn: last.shellsOwn || current?.[1] !== undefined,
    wordsAfter: rawWords(later).map(valueOf),
    kept: splitWords(rawWord.slice(0, rawWord.length - replaced.length), SYNTAX).words.join(' '),
    replaced,
    isInOpenQuote: !CLOSED.test(replaced),
  };
}
