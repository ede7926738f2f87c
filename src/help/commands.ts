import type { CommandSpec } from '../spec/spec.js';
import { commandsNamed, readCommandRow, toCommand } from './command-row.js';
import type { Section } from './layout.js';
import { distinctCommands } from './merge.js';
import { isGenericNoun } from './placeholders.js';
import { endsAlike, type Row } from './rows.js';
import { afterPath, argumentsOf, isSentence } from './synopsis.js';
import type { Usage } from './usage.js';

const COMMAND_PLACEHOLDER = /^\W{0,2}(?:(?:sub-?)?commands?|cmd)\b/i;

/** The subcommands that a page lists for the command at `path`. They will be run, so a doubtful word is left out. */
export function readCommands(sections: Section[], usage: Usage, path: string[]): CommandSpec[] {
  const listed = commandTables(sections, usage).flatMap((rows) => commandsInTable(rows, usage.programs, path));
  if (listed.length > 0) return distinctCommands([...listed, ...(path.length > 0 ? [] : shortcutsIn(sections, usage))]);
  const inUsage = commandsInUsage(usage, path);
  // The usage may leave out a command that has a section of its own, such as "`types` options".
  const titled = sections.flatMap(({ title }) => /^[`'"]([\w:-]+)[`'"] (?:options|flags)$/i.exec(title)?.[1] ?? []);
  return distinctCommands(inUsage.length > 0 ? [...inUsage, ...commandsNamed(titled)] : []);
}

/** Such as `build -> tool prepare && tool compile`, under "Aliases". */
function shortcutsIn(sections: Section[], { programs }: Usage): CommandSpec[] {
  const rows = sections.flatMap((section) => (/^aliases$/i.test(section.title) ? section.rows : []));
  return rows.flatMap(({ term }) => {
    const [name = '', line = ''] = term.split(/ [-=]> /);
    return argumentsOf(line, programs) ? commandsNamed([name]).map((one) => ({ ...one, description: line })) : [];
  });
}

/** The rows of each section that name commands. */
function commandTables(sections: Section[], { forms, programs }: Usage): Row[][] {
  // A group of commands may have any title, so it counts only on a page whose usage takes a command.
  const takesCommand = forms.some(({ words }) => words.some((word) => COMMAND_PLACEHOLDER.test(word)));
  const hasNoOtherList = takesCommand && !sections.some(({ kind }) => kind === 'commands');
  let isBeforeOptions = takesCommand;
  return sections.map(({ kind, title, rows }) => {
    // "Getting started" heads examples on some pages, and a group of commands on others.
    if (isBeforeOptions && /^getting started$/i.test(title) && areDescribedNames(rows) && rows.every(isOneName))
      return rows;
    if (kind === 'options' || kind === 'examples') isBeforeOptions = false;
    if (kind === 'commands') return rows;
    if (kind === 'arguments') return rowsUnderPlaceholder(rows);
    if (kind !== 'other') return [];
    const group = title && isBeforeOptions ? groupBeforeOptions(rows, programs) : undefined;
    const laterGroup = title && hasNoOtherList ? groupAfterOptions(rows) : undefined;
    const spelledOut = rows.filter((row) => row.isTabular && argumentsOf(row.term, programs));
    return group ?? laterGroup ?? (spelledOut.length > 1 || forms.length > 0 ? spelledOut : []);
  });
}

/** A table, or command lines that each stand over their description. */
function groupBeforeOptions(rows: Row[], programs: string[]): Row[] | undefined {
  if (rows[0]?.isTabular) return rows.filter(({ isTabular }) => isTabular);
  const lines = describedBelow(rows).filter(({ term }) => programs.some((program) => term.startsWith(`${program} `)));
  return lines.length > 0 ? lines : undefined;
}

/** Other tables follow the options too, so this one must hold nothing but described names. */
function groupAfterOptions(rows: Row[]): Row[] | undefined {
  if (areDescribedNames(rows)) return rows;
  const paired = describedBelow(rows);
  const isAllPairs = paired.length * 2 === rows.length && paired.every(isOneName);
  return isAllPairs && areDescribedNames(paired) ? paired : undefined;
}

/** A name with at most placeholders after it, and so no command line such as `npm install`. */
function isOneName({ term }: Row): boolean {
  return !/ [^<[]/.test(term);
}

function areDescribedNames(rows: Row[]): boolean {
  const isDescribedName = ({ term, isTabular, body, flags }: Row): boolean =>
    isTabular && !flags && /^[a-z][a-z\d:-]*(?:$|[ ,|])/.test(term) && /^\p{L}+ /u.test(body[0]?.text ?? '');
  return rows.length > 0 && rows.every(isDescribedName);
}

/** The rows that have an indented line right under them, each with that line as its description. */
function describedBelow(rows: Row[]): Row[] {
  return rows.flatMap((row, index) => {
    const below = rows[index + 1];
    if (!below || below.afterBlank || below.indent <= row.indent || below.flags) return [];
    return { ...row, body: [{ indent: below.indent, text: below.term, afterBlank: false }], isTabular: true };
  });
}

/** Commands as the values of an argument: under `<command>` or `{a,b}`, and further right. */
function rowsUnderPlaceholder(rows: Row[]): Row[] {
  const start = rows.findIndex(({ term }) => COMMAND_PLACEHOLDER.test(term) || term.startsWith('{'));
  const indent = rows[start]?.indent ?? Infinity;
  return rows
    .slice(start + 1)
    .filter((row) => row.indent > indent && (row.isTabular || (row.body.length > 0 && !row.term.includes(' '))));
}

function commandsInTable(table: Row[], programs: string[], path: string[]): CommandSpec[] {
  const rows = table.filter(({ flags }) => !flags);
  const spelledOut = rows.filter(({ term }) => argumentsOf(term, programs));
  // Among rows that start with the program's name, any other is what is left of one that wrapped.
  if (spelledOut.length * 2 > rows.length) return spelledOut.flatMap((row) => readCommandRow(row, programs, path));

  const commands: CommandSpec[] = [];
  let parent: { row: Row; command: CommandSpec } | undefined;
  let inProse = false;
  for (const [index, row] of rows.entries()) {
    // The last line of a paragraph may be a single word.
    if ((inProse && !row.afterBlank && !row.isTabular) || headsNamespace(row, rows[index + 1])) continue;
    const found = readCommandRow(row, programs, path);
    inProse = found.length === 0 && !row.isTabular && row.term.split(' ').length > 3;
    if (!parent || !isNested(row, parent.row) || row.term.startsWith(`${parent.command.name}:`)) {
      commands.push(...found);
      parent = found[0] && { row, command: found[0] };
    } else if (!parent.row.term.includes(' ')) {
      // Indented under a command that takes arguments, a table would list their values instead.
      (parent.command.commands ??= []).push(...found);
    }
  }
  return commands;
}

/** `make` over `make:model` and the like, with no description of its own. */
function headsNamespace(row: Row, next: Row | undefined): boolean {
  return row.body.length === 0 && next !== undefined && next.term.startsWith(`${row.term}:`) && isNested(next, row);
}

/** A row may also stand further right because names are aligned at their ends, or after a column of aliases. */
function isNested(row: Row, above: Row): boolean {
  return row.indent > above.indent && !endsAlike(row, above) && !above.term.includes(',');
}

/** With no list of commands, several forms of usage may each start with one. A lone form's word is a placeholder. */
function commandsInUsage({ forms }: Usage, path: string[]): CommandSpec[] {
  const own = forms.flatMap(({ words, row }) => {
    const rest = afterPath(words, path);
    return rest && !isSentence(rest) ? { rest, row } : [];
  });
  const braced = own[0]?.rest.find((word, index, words) => word.startsWith('{') && words[index + 1] === '...');
  if (braced) return commandsNamed(braced.slice(1, -1).split(','));
  if (own.length < 2) return [];
  return own
    .filter(({ rest: [first = ''] }) => /^[a-z][a-z:-]*(?:\|[a-z]{1,2})?$/.test(first) && !isGenericNoun(first))
    .flatMap(({ rest, row }) => toCommand(rest, row, 2) ?? []);
}
