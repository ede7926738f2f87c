import type { CommandSpec, OptionSpec } from '../spec/spec.js';
import { endOfWord, readFlagTerm } from './flag-term.js';
import { toOption } from './options.js';
import { positionalsOf } from './positionals.js';

const RUNNER = /^(?:[$>❯▸*•-] +)?`?(?:(?:npx|pnpx|bunx|pnpm exec|npm exec|pnpm|yarn|bun|node) (?=[\w@./]))?/;
const PROMPT = /^(?:[$>❯▸*•-] +)?`?/;
const OPTIONS_PLACEHOLDER = /^\W{0,5}(?:(?:[\w-]{1,20}[ -])?(?:options?|opts|flags?|switches)|--)\W{0,5}$/i;
const PROSE_WORD = /[.:]$|^(?:is|are|will|can|the|an?|to|and|or|of|for|with)$/;
const MAX_WORDS = 200;

/** The words of a command line, where a bracketed group is one word. */
export function splitSynopsis(text: string): string[] {
  const words: string[] = [];
  for (let at = 0; at < text.length && words.length < MAX_WORDS; at++) {
    const end = endOfWord(text, at);
    if (end > at) words.push(text.slice(at, text[end] === ',' ? end + 1 : end));
    at = end;
  }
  return words;
}

/** The program that a command line starts, which need not be the name that it was called by. */
export function programOf(text: string): string | undefined {
  return /^[\w@./][\w@./-]*(?=[ `]|: |$)/.exec(text.replace(RUNNER, ''))?.[0];
}

/** The words after the program's name. No result: the text does not start with one of these names. */
export function argumentsOf(text: string, programs: string[]): string[] | undefined {
  for (const prefix of [PROMPT, RUNNER]) {
    const [program = '', ...words] = splitSynopsis(text.replace(prefix, ''));
    if (programs.includes(program)) return words;
  }
  return undefined;
}

export function withoutPrompt(text: string): string {
  return text.replace(PROMPT, '');
}

/** Prose that happens to start like a command line. */
export function isSentence(words: string[]): boolean {
  const bare = words.filter((word) => /^[a-z]+[.,:]?$/i.test(word));
  return bare.length > 4 || bare.some((word) => PROSE_WORD.test(word));
}

/** The words after a path of subcommands, each of which may be written with its aliases, as in `build|b`. */
export function afterPath(words: string[], path: string[]): string[] | undefined {
  return path.every((name, index) => words[index]?.split('|').includes(name)) ? words.slice(path.length) : undefined;
}

/** What the words after a command's name say of it, as in `[--tag <name>] <enter|exit> [dir]`. */
export function readArguments(words: string[]): Pick<CommandSpec, 'options' | 'positionals'> {
  const { options, placeholders } = sortWords(words);
  return { options: options.length > 0 ? options : undefined, positionals: positionalsOf(placeholders) };
}

/** The words that stand for a command's arguments. */
export function placeholdersIn(words: string[]): string[] {
  return sortWords(words).placeholders;
}

function sortWords(words: string[]): { options: OptionSpec[]; placeholders: string[] } {
  const options: OptionSpec[] = [];
  const placeholders: string[] = [];
  for (let at = 0; at < words.length && words[at] !== '--'; at++) {
    const word = words[at] ?? '';
    if (OPTIONS_PLACEHOLDER.test(word) || word === '...') continue;
    if (!/^[[(<{ ]*-/.test(word)) placeholders.push(word);
    else if (!word.startsWith('-')) options.push(...flagsIn(word));
    else options.push(...flagsIn(/^(?:<.*>|[A-Z])/.test(words[at + 1] ?? '') ? `${word} ${words[++at]}` : word));
  }
  return { options, placeholders };
}

/** The flags of a group such as `[-a | --tag <name>]`. */
function flagsIn(group: string): OptionSpec[] {
  const inner = group.startsWith('-') ? group : (/^.(.*)[\])>}](?:\.\.\.)?$/.exec(group)?.[1] ?? '');
  return inner.split(/\| ?(?=-)| \[(?=-)/).flatMap((alternative) => {
    const flags = readFlagTerm(alternative.trim());
    // `-abc` is three switches here, and the table of options names them.
    return flags && !flags.names.some((name) => /^-[^-]./.test(name)) ? toOption(flags) : [];
  });
}
