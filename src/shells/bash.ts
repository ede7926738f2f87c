import insertScript from '../../shell/bash/insert.bash?raw';
import programScript from '../../shell/bash/program.bash?raw';
import setupScript from '../../shell/bash/setup.bash?raw';
import { type Answer, endsOpen, splitAttachedValue } from '../spec/answer.js';
import { splitLine } from './line.js';
import { inMenuOrder, menuRows } from './menu.js';
import { escapePosix, quotePosix } from './quote.js';
import { commonPrefix, replacedText } from './readline.js';
import type { Line, Shell } from './shell.js';
import { fillTemplate, inNamespace, setupTextFrom } from './template.js';
import { commandAtEnd } from './words.js';

/** `COMP_TYPE`, which is a character's code. Bash 3.2 has none. */
const Attempt = { insert: '9', list: '63', cycle: '37', insertAll: '42', unknown: '' } as const;

/** Facts: `COMP_TYPE`, `COMP_WORDBREAKS`, `COLUMNS`. Reply: a line of option words, then `COMPREPLY`. */
export const bash: Shell = {
  name: 'bash',
  split: (line) => splitLine(line, 'posix'),
  format(answer, line, facts) {
    if (answer.candidates.length === 0) return answer.files ? 'files\n' : 'nothing\n';
    return `${replyLines(answer, line, facts).join('\n')}\n`;
  },
  setupText: setupTextFrom(setupScript, quotePosix),
  programScript: ({ name, command = [] }) =>
    fillTemplate(inNamespace(insertScript + programScript, name), {
      NAME: quotePosix(name),
      COMMAND: command.map(quotePosix).join(' '),
    }),
};

// Readline inserts and lists the same strings, so each attempt gets the ones that suit what it is about to do.
function replyLines(answer: Answer, line: Line, [attempt = '', wordBreaks = '', columns]: string[]): string[] {
  const typed = splitAttachedValue(line.words.at(-1) ?? '').value;
  const { openQuote } = commandAtEnd(line.rawWord, 'posix');
  const kept = replacedText(line.rawWord, wordBreaks);
  const quoteMark = openQuote.slice(-1);
  const extended = (value: string): string => {
    const text = kept + escapePosix(value.slice(typed.length), openQuote);
    // Readline drops a leading quote mark that would double the one already typed.
    return quoteMark && text.startsWith(quoteMark) ? quoteMark + text : text;
  };
  const staysOpen = (value: string): boolean => answer.noSpace === true || endsOpen(value);
  const finished = (value: string): string => extended(value) + (staysOpen(value) ? '' : quoteMark);

  const values = answer.candidates.map(({ value }) => value);
  const common = commonPrefix(values);
  if (values.length === 1 && !staysOpen(common) && attempt !== Attempt.list) return ['', finished(common)];
  if (attempt === Attempt.cycle || attempt === Attempt.insertAll) {
    return [values.every(staysOpen) ? 'nospace' : '', ...inMenuOrder(answer).map(({ value }) => finished(value))];
  }
  // Two entries that differ in a last space insert their common part, with no space or quote mark after it.
  const partial = ['', extended(common), `${extended(common)} `];
  if (attempt === Attempt.insert) return partial;

  const rows = listedRows(answer, Number(columns) || 80);
  if (attempt === Attempt.list) return ['', ...rows, ...(answer.hints ?? [])];
  // What is left lists and inserts at once, so the rows' common part must be right to insert.
  if (rows.length > 1 && commonPrefix(rows) === extended(common)) return ['', ...rows];
  if (common !== typed) return attempt === Attempt.unknown ? partial : ['nospace', extended(common)];
  return ['', ...rows, rows.some((row) => row.startsWith(' ')) ? '\u00a0' : ' '];
}

/** Readline makes every column as wide as the widest row, so one wide row gives each description a line of its own. */
function listedRows(answer: Answer, columns: number): string[] {
  const rows = menuRows(inMenuOrder(answer), columns);
  const described = answer.candidates.some(({ description }) => description);
  return described ? rows.with(0, (rows[0] ?? '').padEnd(columns / 2)) : rows;
}
