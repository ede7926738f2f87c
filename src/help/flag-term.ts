import { splitAtGap } from './lines.js';
import { anyPattern } from './patterns.js';

/** The start of an option's row, such as `-c, --config <file>`. */
export interface FlagTerm {
  names: string[];
  negatable: boolean;
  /** As written, with its brackets. */
  placeholder?: string;
  /** What joins the placeholder to the name: `=` or `[=`; or `:` or `.` before a key, as in `--env:KEY` and `--env.*`. */
  joint?: string;
  repeatable: boolean;
  /** Where the term ends in the text. */
  end: number;
}

const NAME = /(--\[no-?\]-?|--\(no-\)|--|-)([a-z\d?@](?:[\w-]|\.(?=\w))*)/iy;
const NAME_SEPARATORS = anyPattern(
  /, {0,8}| {0,4}[,|/] {0,4}/,
  / or | | \(/,
  // A column of its own for the long name.
  / {2,30}(?=--?[\w-]+(?:[ =][<[A-Z]\S*)?(?: {2}|$))/,
  /(?<=^-\w) {2}/,
);
const BETWEEN_NAMES = new RegExp(`${NAME_SEPARATORS}\`?(?=--?[a-z\\d?[(])`, 'iy');
/** The second letter of `-V/v`, and the comma of `--file -f, <path>`. */
const STRAY = /\/[a-z](?=[, ])|,(?= <| {2,}[^ -]|$)/iy;
const JOINT = /\[=|=|:(?=\S)|\.(?=[*<[])/y;
/** One space, unless the placeholder is plain to see: in angle brackets, or in capitals in a column of its own. */
const BEFORE_PLACEHOLDER = / {1,2}(?=<)| (?=[^ -])| {2,12}(?=[A-Z][A-Z=]+ {2,}[a-z])/y;
const CLOSERS: Record<string, string> = { '<': '>', '[': ']', '{': '}', '(': ')' };
const SHOUTED = /^[A-Z][A-Z\d_-]*(?![a-z])\S*$/;
const TYPE_NAME = /^(?:\w+::\w+|[Ss]tring|[Ii]nt|Number|Object|Array|Boolean|#\d)$/;
/** A remark that some layouts set where a placeholder would stand. */
const REMARK =
  /^[[(](?:default(?!-)|deprecated|required|experimental|boolean\]|count\]|choices:|possible values:|env:)/i;

export function readFlagTerm(text: string): FlagTerm | undefined {
  const term: FlagTerm = { names: [], negatable: false, repeatable: false, end: 0 };
  let at: number | undefined = matchAt(/(?:[-*•] {1,2})?`?/y, text, 0)?.[0].length;
  while (at !== undefined) {
    const [written, dashes = '', name] = matchAt(NAME, text, at) ?? [];
    // `-c.key=value` is a use of `-c`, from an example.
    if (!written || /^-\w\./.test(written)) break;
    term.names.push(dashes.slice(0, 2) + name);
    term.negatable ||= dashes.length > 2;
    const stray = matchAt(STRAY, text, at + written.length)?.[0] ?? '';
    term.end = readPlaceholder(term, text, at + written.length + stray.length);
    term.end += matchAt(/`?(?:\)(?= |$))?/y, text, term.end)?.[0].length ?? 0;
    const between = matchAt(BETWEEN_NAMES, text, term.end);
    // `--format=gnu -b20` is a command line, and not one option's names.
    const isNextFlag = between?.[0] === ' ' && term.joint === '=' && /^[a-z]+$/.test(term.placeholder ?? '');
    at = between && !isNextFlag ? term.end + between[0].length : undefined;
  }
  const endsCleanly = /^(?:.[:,]?(?: |$)|>[A-Z])/.test(text.slice(term.end - 1, term.end + 2));
  return term.names.length > 0 && endsCleanly ? term : undefined;
}

/** The flag takes a key in the same word. */
export function isKeyed({ joint }: FlagTerm): boolean {
  return joint === ':' || joint === '.';
}

/** Where the bracket that opens at `start` closes, or else the end of the word. */
export function endOfWord(text: string, start: number): number {
  const awaited: string[] = [];
  let at = start;
  for (; at < text.length; at++) {
    const character = text.charAt(at);
    if (awaited.length === 0 && (character === ' ' || character === '`' || text.startsWith(', ', at))) break;
    if (awaited.length === 0 && /^>[A-Z][a-z]/.test(text.slice(at - 1, at + 2))) break;
    if (character === awaited.at(-1)) awaited.pop();
    else if (CLOSERS[character]) awaited.push(CLOSERS[character]);
  }
  return at;
}

function readPlaceholder(term: FlagTerm, text: string, afterName: number): number {
  const joint = matchAt(JOINT, text, afterName)?.[0];
  if (joint || text[afterName] === '<' || text[afterName] === '[') {
    const end = endOfWord(text, afterName);
    term.joint = joint;
    term.placeholder = text.slice(afterName, end).replace(/^(\[?)[=:]/, '$1');
    return readFurtherWords(term, text, end);
  }
  if (!text.startsWith('...', afterName)) return readFurtherWords(term, text, afterName);
  term.repeatable = true;
  return afterName + 3;
}

/** Placeholders that stand apart from the name. A plain word is one only where the description is set off by a gap. */
function readFurtherWords(term: FlagTerm, text: string, start: number): number {
  let end = start;
  for (let count = 0; count < 4; count++) {
    const space = matchAt(count === 0 ? BEFORE_PLACEHOLDER : / (?=[^ -])/y, text, end)?.[0];
    if (!space) break;
    const next = endOfWord(text, end + space.length);
    const word = text.slice(end + space.length, next);
    if (!isPlaceholder(word, text.slice(next, next + 80), count === 0)) break;
    if (word === '...' || word.startsWith('[ -')) term.repeatable = true;
    else term.placeholder ??= word;
    end = next;
  }
  return end;
}

function isPlaceholder(word: string, following: string, isFirst: boolean): boolean {
  if (REMARK.test(word) || !/^[\w<[{("'.#@$]/.test(word)) return false;
  if (/^[<[{]/.test(word) || word === '...' || /^\([^ ]*\|/.test(word)) return true;
  const endsTerm = /^(?: {2}|, -| --?\w| - |`|$)/.test(following);
  if (SHOUTED.test(word) || TYPE_NAME.test(word)) return endsTerm || /^ [A-Z<[]/.test(following);
  // `--files file ...`
  if (isFirst && /^[a-z]+$/.test(word) && /^ \.\.\.(?: {2}|$)/.test(following)) return true;
  if (endsTerm) return /\w/.test(word) && (isFirst || following.startsWith('  '));
  const { term, rest } = splitAtGap(following.trimStart());
  return isFirst && /^[a-z]+$/.test(word) && /^[a-z]+$/.test(term) && rest !== '';
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
