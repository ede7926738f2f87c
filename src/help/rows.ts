import { type FlagTerm, readFlagTerm } from './flag-term.js';
import type { Heading } from './headings.js';
import { type HelpLine, splitAtGap } from './lines.js';

/** A line that starts something, with the lines that continue it. */
export interface Row {
  indent: number;
  /** The line up to its description, or all of it. */
  term: string;
  /** Set when the row describes an option. */
  flags?: FlagTerm;
  /** The description: the rest of the first line, then the lines under it. */
  body: HelpLine[];
  /** Whether the first line has a description of its own, as a row of a table does. */
  isTabular: boolean;
  afterBlank: boolean;
}

/** How far a long flag stands to the right of a short one: `-c, --config` over `    --cwd`. */
export const SHORT_FLAG_WIDTH = 6;
/** `[--flag]` or `(-f, --flag)`, alone in the first column. */
const ENCLOSED_FLAGS = /^(-\w +)?[[(](-[\w,/ -]{1,80})[\])](?= {2})/;
const DASHED_TERM = /^(.{1,80}?) [-–—#] (?=\S)/;
const COLON_TERM = /^(?!note|see|tip|hint|default|example)([a-z][\w:-]{0,80}(?:, [a-z][\w-]{0,80})?): (?=[A-Z])/;
/** What sets a description off from its flags. */
const GAP = /^(?: {2}| [-–—#] |: | \((?:String|Boolean|Number|Path|Default: [^)]*)\))/;
const WIDEST_GUTTER = 5;

/** The row that a line starts, unless it only continues `last`. */
export function toRow(line: HelpLine, last: Row | undefined, section: Heading): Row {
  const flags = readFlagTerm(line.text.replace(ENCLOSED_FLAGS, '$1$2  '));
  if (last && continuesExample(line, last, section)) return plainRow(line);
  if (!flags) return overflowingRow(line, last, section) ?? plainRow(line, section.kind === 'commands');
  const after = line.text.slice(flags.end).replace(/^.?[\])](?= {2}|$)/, '');
  const rest = after.replace(/^[:,]? *(?:[-–—#:] +)?/, '');
  const row = { ...rowOf(line, line.text.slice(0, flags.end), rest), flags };
  if (rest && GAP.test(after)) return row;
  return standsAsOption(row, last, section) ? { ...row, isTabular: false } : plainRow(line);
}

/** A command line that wraps may go on with a flag: after a backslash, or in the first column of a table of examples. */
function continuesExample(line: HelpLine, last: Row, section: Heading): boolean {
  const isInTable = section.kind === 'examples' && !last.flags && last.isTabular && !line.afterBlank;
  return isInTable || last.term.endsWith(' \\');
}

/** Whether two terms are aligned at their right ends. After a wide gap before the description, that is only chance. */
export function endsAlike(row: Row, above: Row): boolean {
  const end = above.indent + above.term.length;
  return row.indent + row.term.length === end && (above.body[0]?.indent ?? end) - end <= WIDEST_GUTTER;
}

/** With no gap after it, a flag may be only the word at which a sentence or a command line wrapped. */
function standsAsOption(row: Row, last: Row | undefined, section: Heading): boolean {
  if (section.kind === 'examples') return false;
  const looksListed = !row.body[0] || /^[A-Z[(]/.test(row.body[0].text) || /^[-*•] /.test(row.term);
  if (!last?.flags) {
    const startsAnew = !last || row.afterBlank || last.isTabular || !row.body[0];
    const isSetOff =
      section.kind === 'options' || (section.kind === 'other' && row.indent > (last?.indent ?? section.indent));
    return startsAnew && (looksListed || isSetOff);
  }
  const isAligned =
    Math.abs(row.indent - last.indent) <= (looksListed || last.isTabular ? SHORT_FLAG_WIDTH : 0) ||
    endsAlike(row, last);
  return isAligned || (row.afterBlank && row.indent < last.indent);
}

/** A term too long for its column leaves one space before its description. */
function overflowingRow(line: HelpLine, last: Row | undefined, section: Heading): Row | undefined {
  const [, term, rest] =
    /^([a-z][\w:|-]*(?:, [a-z][\w:-]*(?=,| \p{Lu}))*(?: [<[]\S*)*) (\p{L}.*)/u.exec(line.text) ?? [];
  if (!term || !rest || line.text.includes('  ')) return undefined;
  const column = last?.isTabular && last.indent === line.indent ? last.body[0]?.indent : undefined;
  const followsArguments = section.kind === 'commands' && term.includes(' ') && /^[A-Z][a-z]/.test(rest);
  return followsArguments || line.indent + term.length >= (column ?? Infinity) - 1
    ? rowOf(line, term, rest)
    : undefined;
}

export function plainRow(line: HelpLine, mayUseColon = false): Row {
  const { term, rest } = splitAtGap(line.text);
  const dashed = DASHED_TERM.exec(term) ?? (mayUseColon ? COLON_TERM.exec(term) : undefined);
  if (dashed?.[1]) return rowOf(line, dashed[1], line.text.slice(dashed[0].length));
  return rowOf(line, term, rest.replace(/^[-–—#:] +/, ''));
}

function rowOf({ indent, text, afterBlank, isCut }: HelpLine, term: string, rest: string): Row {
  const body = rest ? [{ indent: indent + text.length - rest.length, text: rest, afterBlank: false, isCut }] : [];
  return { indent, term, body, isTabular: rest !== '', afterBlank };
}
