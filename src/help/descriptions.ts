import { LIMITS } from '../base/limits.js';
import type { HelpLine } from './lines.js';
import { anyPattern } from './patterns.js';

/** What parsers add around an author's words: types, defaults and lists of values. */
const IN_BRACKETS = anyPattern(
  /(?:boolean|string|number|array|count)(?: \|[^\]]{0,200})?/,
  /required|default/,
  /default: [^[\]]{0,200}/,
  /(?:choices|possible values|alias(?:es)?|env): ?[^\]]{0,1000}/,
);
const TAG = new RegExp(` ?\\[${IN_BRACKETS}\\]|<options: [^>]{0,1000}>`, 'g');
/** Some tables give arguments a column of their own: `<file>`, or `dev | prod`. */
const LEADING_ARGUMENT = /^(?:\[[a-z.]+\]|<[a-z.]+>|[a-z][\w-]{0,40}(?: \| [\w-]{1,40}){1,20}) (?=[A-Z])/;
const LEADING_TAGS = /^(?:\((?:String|Boolean|Number|Path|Default: [^()]{0,200})\) ?)+/;
const TRAILING_TAG = /\[default:.*|\((?:choices|default): [^()]{0,1000}\)$/i;
/** A line that adds a fact or an item, and is no part of the sentence before it. */
const OWN_LINE = /^(?:[-*•] |(?:type|default|one of|one or more|possible values|alias(?:es)?):)/i;

/** The first paragraph, as one line. */
export function describe(body: HelpLine[]): string | undefined {
  const end = body.findIndex((line, index) => index > 0 && (line.afterBlank || OWN_LINE.test(line.text)));
  const text = joinLines(end < 0 ? body : body.slice(0, end)).replace(LEADING_ARGUMENT, '');
  const clean = text
    .replace(LEADING_TAGS, '')
    .replace(TAG, '')
    .replace(TRAILING_TAG, '')
    .replace(/ {2,}/g, ' ')
    .trim()
    .replace(/:$/, '');
  return /\p{L}/u.test(clean) ? clean : undefined;
}

export function joinLines(body: HelpLine[]): string {
  const text = body.map((line, index) => glueBefore(line, body[index - 1], body[0]) + line.text).join('');
  return text.slice(0, LIMITS.helpLineLength).replace(/ {2,}/g, ' ').replaceAll('‐ ', '');
}

function glueBefore({ text, indent }: HelpLine, previous: HelpLine | undefined, first: HelpLine | undefined): string {
  if (!previous || !first) return '';
  if (OWN_LINE.test(text)) return '; ';
  // A cut that falls just before a space leaves that space on the next line.
  const isInsideWord = previous.isCut && indent !== first.indent + 1 && !/^[[A-Z][a-z]/.test(text);
  return isInsideWord ? '' : ' ';
}
