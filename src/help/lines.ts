/* oxlint-disable no-control-regex */
import { LIMITS } from '../base/limits.js';
import { stripEscapes } from '../spec/printable.js';

export interface HelpLine {
  indent: number;
  /** Never empty, with no space at either end. */
  text: string;
  afterBlank: boolean;
  /** It was cut at the margin, perhaps inside a word. */
  isCut?: boolean;
}

/** Where parsers wrap when they have no terminal. */
const MARGIN = 80;
const TAB_WIDTH = 8;
const OVERSTRIKE = /[^\x08]\x08/g;
const INVISIBLE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b\ufeff]/g;
/** Borders and rules, which stand where spaces would. */
const DECORATION = /[\u2500-\u257f\xa0]/g;
const MARKDOWN_ROW = /^ *\| .*\|$/;
const LOG_LEVEL = /^\[?(?:help|info|log)[:\]](?= |$)/i;
const RULE = /^[-=~_*]{3,}$/;
/** What leads the eye from a term to its description: `--flag ...... text` and `--flag - - - text`. */
const LEADER = / (?:\.{4,}|\.{2,3}(?= [A-Z][a-z])|·+|-(?: -)+)(?= )/g;

/** The text as it looks on a terminal, with only the words and their columns left. */
export function toLines(text: string): HelpLine[] {
  const lines: HelpLine[] = [];
  let afterBlank = true;
  const visible = text
    .split('\n', LIMITS.helpLines)
    .map((raw) => withoutDecoration(raw.slice(0, LIMITS.helpLineLength)).trimEnd());
  for (const plain of withoutLogLevel(visible)) {
    const content = plain.trimStart();
    if (RULE.test(content)) continue;
    if (content) lines.push({ indent: plain.length - content.length, text: content, afterBlank });
    afterBlank = !content;
  }
  markCuts(lines);
  return lines;
}

/** Whether `toLines` leaves some of the text out. */
export function passesLimits(text: string): boolean {
  const lines = text.split('\n', LIMITS.helpLines + 1);
  return lines.length > LIMITS.helpLines || lines.some(({ length }) => length > LIMITS.helpLineLength);
}

/** Cuts a row of a table at its first gap. `column` is where the second part starts in the text. */
export function splitAtGap(text: string): { term: string; rest: string; column: number } {
  const gap = / {2,}/.exec(text);
  const column = gap ? gap.index + gap[0].length : text.length;
  return { term: text.slice(0, gap?.index), rest: text.slice(column), column };
}

/** Marks the lines that may end inside a word. A parser cuts them so if every line that it wrapped reaches the margin. */
function markCuts(lines: HelpLine[]): void {
  const width = ({ indent, text }: HelpLine): number => indent + text.length;
  const wrapped = lines.filter(({ text }, index) => {
    const next = lines[index + 1];
    return (
      next && !next.afterBlank && next.indent > TAB_WIDTH && /^[a-z](?!.* {2})/.test(next.text) && !/[.:\]]$/.test(text)
    );
  });
  const wrapsAnywhere =
    wrapped.filter((line) => width(line) === MARGIN).length > 1 && wrapped.every((line) => width(line) >= MARGIN - 1);
  for (const line of lines) {
    if (width(line) === MARGIN) line.isCut = wrapsAnywhere || /", "[\w-]*$/.test(line.text);
  }
}

/** Help that is printed through a logger has `info:` or `[log]` before most of its lines. */
function withoutLogLevel(lines: string[]): string[] {
  const isLogged = lines.filter((line) => LOG_LEVEL.test(line)).length * 2 > lines.filter(Boolean).length;
  return isLogged ? lines.map((line) => line.replace(LOG_LEVEL, '')) : lines;
}

function withoutDecoration(line: string): string {
  const visible = stripEscapes(line).replace(OVERSTRIKE, '').replace(INVISIBLE, '');
  return expandTabs(MARKDOWN_ROW.test(visible) ? visible.replaceAll('|', ' ') : visible)
    .replace(DECORATION, ' ')
    .replace(LEADER, (leader) => ' '.repeat(leader.length));
}

/** A tab is always a gap, even one column before a tab stop. */
function expandTabs(line: string): string {
  return line.split('\t').reduce((left, right) => {
    const width = TAB_WIDTH - (left.length % TAB_WIDTH);
    return left + ' '.repeat(Math.max(width, 2)) + right;
  });
}
