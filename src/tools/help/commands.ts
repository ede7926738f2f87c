import type { CommandSpec } from '../../spec/spec.js';
import { describe, joinLines } from './descriptions.js';
import { endsAlike, type Row, type Section } from './layout.js';
import { distinctCommands } from './merge.js';
import { isGenericNoun } from './placeholders.js';
import { afterPath, argumentsOf, readArguments, splitWords, withoutPrompt } from './synopsis.js';
import { isSentence, type Usage } from './usage.js';

const NAME = /^[a-z](?:[a-zA-Z\d_-]|:(?=[a-z]))*$/;
const NAME_LIST = /^[a-z][\w:-]*(?:, ?[a-z][\w:-]*)*,?$/;
const ARGUMENT = /^(?:[<[{(-]|\.\.\.|…|[A-Z][A-Z\d_-]*(?:\.\.\.)?$)/;
const ALIASES = /[[(]alias(?:es)?: ([^\])]{1,200})[\])]/i;
const MAX_DEPTH = 4;

/** The subcommands that a page lists for the command at `path`. They will be run, so a doubtful word is left out. */
export function readCommands(sections: Section[], usage: Usage, path: string[]): CommandSpec[] {
  const takesCommand = usage.forms.some(({ words }) => words.some((word) => /^\W*(?:sub)?command\W*$/i.test(word)));
  let inGroups = takesCommand;
  const listed = sections.flatMap(({ kind, title, rows }) => {
    inGroups &&= kind !== 'options' && kind !== 'examples';
    // Groups of commands have free titles, and stand before the options.
    if (kind === 'commands' || (kind === 'other' && title && inGroups && rows.every(isTableRow)))
      return commandsIn(rows, usage.programs, path);
    const spelledOut =
      kind === 'other' ? rows.filter((row) => row.isTabular && argumentsOf(row.term, usage.programs)) : [];
    return commandsIn(spelledOut.length > 1 ? spelledOut : [], usage.programs, path);
  });
  return distinctCommands(listed.length > 0 ? listed : commandsInUsage(usage, path));
}

function isTableRow(row: Row, index: number): boolean {
  return index > 0 || (row.isTabular && !row.flags);
}

function commandsIn(rows: Row[], programs: string[], path: string[]): CommandSpec[] {
  const commands: CommandSpec[] = [];
  let parent: { row: Row; command: CommandSpec } | undefined;
  let inProse = false;
  for (const row of rows) {
    if (row.flags) continue;
    const isSpelledOut = argumentsOf(row.term, programs) !== undefined;
    const found: CommandSpec[] =
      inProse && !row.afterBlank && !row.isTabular && !isSpelledOut ? [] : readRow(row, programs, path);
    inProse = found.length === 0 && !row.isTabular && row.term.split(' ').length > 3;
    if (parent && !isSpelledOut && row.indent > parent.row.indent + 1 && !endsAlike(row, parent.row)) {
      // Under a command that takes arguments, a table lists their values.
      if (!parent.row.term.includes(' ')) (parent.command.commands ??= []).push(...found);
    } else {
      commands.push(...found);
      parent = found[0] && { row, command: found[0] };
    }
  }
  return commands;
}

function readRow(row: Row, programs: string[], path: string[]): CommandSpec[] {
  const term = withoutPrompt(row.term).replace(/`$/, '');
  if (row.body.length === 0 && term.includes(',') && NAME_LIST.test(term))
    return term
      .split(/, ?/)
      .filter(Boolean)
      .map((name) => ({ name }));
  const spelledOut = argumentsOf(row.term, programs);
  const written = splitWords(row.isTabular ? term.replace(/:$/, '') : term);
  // A tool may have a subcommand of its own name.
  const words =
    spelledOut && (spelledOut.length > 0 || !row.isTabular || path.length > 0)
      ? afterPath(spelledOut, path)
      : spelledOut
        ? []
        : afterPath(written, path)?.length && NAME.test(written[path.length] ?? '')
          ? written.slice(path.length)
          : written;
  if (!words || (!row.isTabular && isSentence(words))) return [];
  const command = toCommand(words, row, spelledOut !== undefined || row.isTabular ? MAX_DEPTH : 1);
  return command ? [command] : [];
}

/** From `name|alias [arguments]`, or `group name [arguments]`. */
function toCommand(words: string[], row: Row, depth: number): CommandSpec | undefined {
  const { names, rest } = takeNames(words);
  const [name, ...aliases] = names.filter((word) => !word.startsWith('-'));
  if (!name || ![name, ...aliases].every((word) => NAME.test(word))) return undefined;
  const next = rest[0];
  if (next !== undefined && !ARGUMENT.test(next)) {
    if (depth <= 1) return undefined;
    const child = isGenericNoun(next) && !row.term.includes(`${next} `) ? undefined : toCommand(rest, row, depth - 1);
    if (child) return { name, commands: [child] };
    if (!row.isTabular || rest.length > 2) return undefined;
  }
  aliases.push(
    ...(
      ALIASES.exec(joinLines(row.body))?.[1]
        ?.split(/, ?/)
        .map((alias) => alias.split(' ').at(-1) ?? '') ?? []
    ).filter((alias) => NAME.test(alias)),
  );
  return {
    name,
    aliases: aliases.length > 0 ? aliases : undefined,
    description: describe(row.body),
    ...readArguments(rest),
  };
}

/** A name and its aliases: `a|b`, `a, b`, `a / b` or `a (b)`. */
function takeNames(words: string[]): { names: string[]; rest: string[] } {
  const joins = (word = '', next = ''): boolean => /[,|/]$/.test(word) || /^[|/]$|^\([a-z][\w, -]*\)$/.test(next);
  let count = 1;
  while (count < words.length && joins(words[count - 1], words[count])) count++;
  return {
    names: words
      .slice(0, count)
      .join(' ')
      .split(/ \/ |[,|() ]/)
      .filter(Boolean),
    rest: words.slice(count),
  };
}

/** With no list of commands, several forms of usage may each start with one. A lone form's word is its placeholder. */
function commandsInUsage({ forms }: Usage, path: string[]): CommandSpec[] {
  const own = forms.flatMap(({ words, row }) => {
    const rest = afterPath(words, path);
    return rest && !isSentence(rest) ? { rest, row } : [];
  });
  const braced = own.flatMap(({ rest }) =>
    rest.filter((word, index) => word.startsWith('{') && rest[index + 1] === '...'),
  );
  if (braced[0])
    return braced[0]
      .slice(1, -1)
      .split(',')
      .filter((name) => NAME.test(name))
      .map((name) => ({ name }));
  if (own.length < 2) return [];
  return own.flatMap(({ rest, row }) =>
    /^[a-z][a-z:-]*$/.test(rest[0] ?? '') && !isGenericNoun(rest[0] ?? '') ? (toCommand(rest, row, 2) ?? []) : [],
  );
}
