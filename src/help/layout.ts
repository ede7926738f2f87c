import { type Heading, readHeading } from './headings.js';
import type { HelpLine } from './lines.js';
import { endsAlike, plainRow, type Row, SHORT_FLAG_WIDTH, toRow } from './rows.js';

export interface Section extends Heading {
  rows: Row[];
}

const MAX_BODY_LINES = 120;

/** Groups lines into rows and rows under headings, by their columns alone. */
export function toSections(lines: HelpLine[]): Section[] {
  let section: Section = { kind: 'other', title: '', indent: 0, rows: [] };
  const sections = [section];
  for (const line of lines) {
    const last = section.rows.at(-1);
    const row = toRow(line, last, section);
    const heading = row.flags ? undefined : readHeading(line);
    if (last && continues(last, row, section, heading)) {
      if (last.body.length < MAX_BODY_LINES) last.body.push(line);
    } else if (heading && !staysInside(section, heading)) {
      section = { ...heading, rows: [] };
      sections.push(section);
      if (heading.inline) section.rows.push(...inlineRows({ ...line, text: heading.inline }, section));
    } else section.rows.push(row);
  }
  return sections;
}

/** In `Options: -q, --quiet, --out <file>` a comma starts another option, unless a long name follows a short one. */
function inlineRows(line: HelpLine, section: Section): Row[] {
  if (section.kind !== 'options') return [plainRow(line)];
  const terms = line.text.includes('  ')
    ? [line.text]
    : line.text.split(/(?<!(?:^|[ [])-\w,?)[,;]? (?=\[?-)|(?<=-\w),? (?=-\w\b)/);
  return terms.map((term) => toRow({ ...line, text: term.replace(/^\[(.*)\]$|\.$/, '$1') }, undefined, section));
}

/** Whether `row` is a further line of the description of `last`. */
function continues(last: Row, row: Row, section: Section, heading: Heading | undefined): boolean {
  const isUnderDescription = row.indent >= (last.body[0]?.indent ?? Infinity);
  if (row.flags) return isUnderDescription && row.indent > last.indent + SHORT_FLAG_WIDTH;
  if (heading && heading.kind !== 'other' && row.indent <= Math.max(section.indent + 1, last.indent)) return false;
  if (row.indent <= last.indent) {
    // Some layouts put the description under its flag at the same indent, and some let it run to the margin.
    const isOwnLine = row.afterBlank || row.isTabular || row.term.startsWith('--') || heading !== undefined;
    return last.flags !== undefined && !isOwnLine;
  }
  if (last.flags) return !row.afterBlank || row.indent > last.indent + 1 || (!heading && last.body.length === 0);
  if (last.isTabular) return row.isTabular ? isUnderDescription : !endsAlike(row, last);
  if (last.body.length === 0 && !row.term.includes(' ') && endsAlike(row, last)) return false;
  const isCaption = /^[A-Z][a-z]/.test(last.term);
  return (section.kind === 'commands' || section.kind === 'arguments') && !row.isTabular && !isCaption;
}

/** Examples and lists of commands have captions of their own, which do not end them. */
function staysInside({ kind, indent }: Section, heading: Heading): boolean {
  if (heading.indent <= indent) return false;
  if (kind === 'examples') return heading.kind === 'other' || heading.kind === 'reference';
  return (kind === 'commands' || kind === 'arguments') && heading.kind === 'other';
}
