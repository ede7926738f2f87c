import type { CommandSpec } from '../spec/spec.js';
import { describe, joinLines } from './descriptions.js';
import { isGenericNoun } from './placeholders.js';
import type { Row } from './rows.js';
import { afterPath, argumentsOf, isSentence, readArguments, splitSynopsis, withoutPrompt } from './synopsis.js';

const NAME = /^[a-z](?:[a-zA-Z\d_-]|:(?=[a-z]))*$/;
const NAME_LIST = /^[a-z][\w:-]*,(?: ?[a-z][\w:-]*(?:,|$))*$/;
const ARGUMENT = /^(?:[<[{-]|\((?:-|[^ ]* ?\||[a-z]+\)$)|\.\.\.|…|[\w-]+\||[A-Z][A-Z\d_-]*(?:\.\.\.)?$)/;
const ALIASES = /[[(]alias(?:es)?: ([^\])]{1,200})[\])]/i;
const MAX_DEPTH = 4;

/** The commands that one row names. It may spell them out in full, as `tool group name`, or give only their names. */
export function readCommandRow(row: Row, programs: string[], path: string[]): CommandSpec[] {
  const term = withoutPrompt(row.term).replace(row.isTabular ? /[`:]$/ : /`$/, '');
  if (row.body.length === 0 && NAME_LIST.test(term)) return commandsNamed(term.split(/, ?/));
  const spelledOut = argumentsOf(row.term, programs);
  const words = spelledOut ? afterPath(spelledOut, path) : withoutPath(splitSynopsis(term), path);
  if (!words || (!row.isTabular && isSentence(words))) return [];
  const command = toCommand(words, row, spelledOut || row.isTabular ? MAX_DEPTH : 1);
  return command ? [command] : [];
}

export function commandsNamed(words: string[]): CommandSpec[] {
  return words.filter((word) => NAME.test(word)).map((name) => ({ name }));
}

/** From `name|alias [arguments]`, or from `group name [arguments]` if `depth` allows. */
export function toCommand(words: string[], row: Row, depth: number): CommandSpec | undefined {
  const { names, rest } = takeNames(words);
  // In `i, install` the short form stands first, but is the alias.
  const spellings = names.filter((word) => !word.startsWith('-'));
  const [name, ...aliases] = spellings.toSorted((a, b) => Number(a.length <= 2) - Number(b.length <= 2));
  if (!name || ![name, ...aliases].every((word) => NAME.test(word))) return undefined;
  const [next] = rest;
  if (next !== undefined && !ARGUMENT.test(next)) {
    const isPlaceholder = isGenericNoun(next) && (rest[1] ?? '...') === '...';
    const child = depth > 1 && !isPlaceholder ? toCommand(rest, row, depth - 1) : undefined;
    if (child) return { name, commands: [child] };
    if (!row.isTabular || rest.length > 2) return undefined;
  }
  aliases.push(...aliasesIn(row).filter((alias) => alias !== name));
  return {
    name,
    aliases: aliases.length > 0 ? aliases : undefined,
    description: describe(row.body),
    ...readArguments(rest),
  };
}

/** The page of `tool db` may list `db push`. */
function withoutPath(words: string[], path: string[]): string[] {
  const rest = afterPath(words, path);
  return rest && NAME.test(rest[0] ?? '') ? rest : words;
}

/** A name and its aliases: `a|b`, `a, b`, `a / b` or `a (b)`. */
function takeNames(words: string[]): { names: string[]; rest: string[] } {
  const joins = (word = '', next = ''): boolean => /[,|/]$/.test(word) || /^[|/]$|^\([a-z][\w, -]*\)$/.test(next);
  let count = 1;
  while (count < words.length && joins(words[count - 1], words[count])) count++;
  const written = words.slice(0, count).join(' ');
  return { names: written.split(/ \/ |[,|() ]/).filter(Boolean), rest: words.slice(count) };
}

/** An alias of a nested command may come with its whole path. */
function aliasesIn({ body }: Row): string[] {
  const listed = ALIASES.exec(joinLines(body))?.[1]?.split(/, ?/) ?? [];
  return listed.map((alias) => alias.slice(alias.lastIndexOf(' ') + 1)).filter((alias) => NAME.test(alias));
}
