import type { Files } from '../spec/answer.js';
import { anyWord } from './patterns.js';

const GENERIC_NOUNS = anyWord(`
  arg argument bool boolean cmd command subcommand dest destination dir directory directorie entry expr file filename
  filepath flag folder glob id input int integer key module name num number option opt output package path pattern port
  regex regexp script source src str string target task uri url value
`);
const GENERIC_NOUN = new RegExp(`^${GENERIC_NOUNS}s?\\d?$`, 'i');
const DIRECTORY = /^(?:dirs?|dirname|director(?:y|ies)|folders?|cwd|root|(?:out|root|src|work|base)dir)$/;
const FILE = /^(?:files?|filenames?|filepath|globs?|patterns?|entry|module|script)$/;
const PATH = /^(?:path|file|filename|filepath|glob|pattern)s?$/;
const KIND = /^(?:type|format|formatter|reporter|target|level|platform|style|strategy|shell)s?$/;
const NUMBER = /^(?:n|num|number|int|uint|integer|float|count|port|ms|milliseconds|seconds|secs)$/;

/** A word that stands for the user's own text, such as `file`, and is not typed as it is. */
export function isGenericNoun(word: string): boolean {
  return GENERIC_NOUN.test(word);
}

/** `<out-dir...>` gives `out-dir`. */
export function placeholderName(placeholder: string): string | undefined {
  return /[a-z][\w-]*/i.exec(placeholder)?.[0];
}

export function namesPath(placeholder: string): boolean {
  // In `<TYPE[:PATH]>` the path is only an addition.
  const last = wordsOf(placeholder.replace(/(?<=\w)\[.*/, '')).at(-1) ?? '';
  return DIRECTORY.test(last) || PATH.test(last);
}

/** A flag such as `--output-type`, which has few values, so that examples of them are worth offering. */
export function namesKind(flag: string): boolean {
  return KIND.test(wordsOf(flag).at(-1) ?? '');
}

/** What the placeholder, and failing that the flag's name, says of files. No result: it says nothing. */
export function filesFor(placeholder: string, flag = '', description = ''): Files | undefined {
  const words = wordsOf(placeholder);
  if (words.some((word) => FILE.test(word))) return undefined;
  if (words.length > 0 && words.every((word) => NUMBER.test(word))) return false;
  const isDirectory = [words, wordsOf(flag)].some((name) => DIRECTORY.test(name.at(-1) ?? ''));
  const takesFileToo = /\bfiles?(?:\(s\))?,? or\b|\bor (?:an? )?(?:\w+ )?files?\b/i.test(description);
  return isDirectory && !takesFileToo ? { directories: true } : undefined;
}

function wordsOf(name: string): string[] {
  return (
    name
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}
