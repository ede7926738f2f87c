import { OPTIONS_HEADING } from './headings.js';
import type { HelpLine } from './lines.js';

const BARE_NAME = /^[a-z][a-z\d-]+(?= {2,}\S)/;
/** Fewer may be the names of settings that merely have flags too. */
const MIN_SEEN_WITH_DASHES = 3;

/** Some pages list their options as bare names, and write the dashes only in descriptions. This puts the dashes back. */
export function withMissingDashes(lines: HelpLine[]): HelpLine[] {
  const start = lines.findIndex(({ text }) => OPTIONS_HEADING.test(text));
  const indent = lines[start + 1]?.indent;
  const below = start < 0 ? [] : lines.slice(start + 1).filter((line) => line.indent === indent);
  if (below.length === 0 || below.some(({ text }) => text.startsWith('-'))) return lines;
  const rows = new Set(below.filter(({ text }) => BARE_NAME.test(text)));
  const mentioned = new Set(lines.flatMap(({ text }) => text.match(/(?<=--)[a-z][a-z\d-]+/g) ?? []));
  const seen = [...rows].filter(({ text }) => mentioned.has(BARE_NAME.exec(text)?.[0] ?? ''));
  const listsCommands = lines.slice(start).some(({ text }) => /^(?:\w+ )?(?:sub)?commands:?$/i.test(text));
  if (seen.length < MIN_SEEN_WITH_DASHES || listsCommands) return lines;
  return lines.map((line) => (rows.has(line) ? { ...line, text: `--${line.text}` } : line));
}
