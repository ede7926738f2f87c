import { OPTIONS_HEADING } from './headings.js';
import type { HelpLine } from './lines.js';

const BLOCK_TITLE = /^(?:[Ss]ub-?)?[Cc]ommand: ([a-z][\w:-]*)(?: [<[].*)?$/;

/**
 * Some pages have a block under `Command: add` for each command, and no list of them. This rewrites such a page in the
 * usual way: each block gets a title that names its command, and a list follows.
 */
export function withListedBlocks(lines: HelpLine[]): HelpLine[] {
  const names = lines.map(({ text }) => BLOCK_TITLE.exec(text)?.[1]);
  if (new Set(names.filter(Boolean)).size < 2) return lines;
  const rows: HelpLine[] = [];
  let current: string | undefined;
  const retitled = lines.map((line, at) => {
    const name = names[at];
    if (name) rows.push({ ...line, indent: 2, afterBlank: false, text: `${name}  ${summaryIn(lines[at + 1])}`.trim() });
    current = name ?? current;
    const opensBlock = name !== undefined || (current !== undefined && OPTIONS_HEADING.test(line.text));
    return opensBlock ? { ...line, text: `\`${current}\` options:` } : line;
  });
  return [...retitled, { text: 'Commands:', indent: 0, afterBlank: true }, ...rows];
}

function summaryIn(line: HelpLine | undefined): string {
  return line && /^\p{Lu}[^:]*$/u.test(line.text) ? line.text : '';
}
