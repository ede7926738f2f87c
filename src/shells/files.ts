import { isAbsolute, join, resolve } from 'node:path';
import { entriesOf } from '../base/directories.js';
import { statOf } from '../base/stamp.js';
import { type Answer, type Candidate, type FileFilter, splitAttachedValue } from '../spec/answer.js';

/** What a package's specifier has before its path. shell/zsh/insert.zsh skips the same. */
const PROTOCOL = /^(?:.*@)?(?:file|link|portal):/;

/** Turns a file filter into candidates, for a shell that cannot apply it. */
export function withFilteredFiles(answer: Answer, word: string, cwd: string, caseBlind = false): Answer {
  if (typeof answer.files === 'boolean') return answer;
  const found = listFiles(answer.files, word, cwd, caseBlind);
  const known = new Set(answer.candidates.map(({ value }) => value));
  return {
    ...answer,
    candidates: [...answer.candidates, ...found.filter(({ value }) => !known.has(value))],
    files: false,
  };
}

export function listFiles(filter: FileFilter, word: string, cwd: string, caseBlind = false): Candidate[] {
  const typed = splitAttachedValue(word).value;
  const protocol = PROTOCOL.exec(typed)?.[0] ?? '';
  const parent = typed.slice(protocol.length, Math.max(protocol.length, typed.lastIndexOf('/') + 1));
  const start = typed.slice(protocol.length + parent.length);
  const found = (name: string): Candidate => ({ value: protocol + parent + name, group: 'files' });
  // Not normalized: from a linked directory, `..` is the parent of the link's target, as it will be for the command.
  const directory = isAbsolute(parent) ? parent : join(resolve(cwd, filter.within ?? '.'), '/') + parent;
  const fold = (text: string): string => (caseBlind ? text.toLowerCase() : text);

  const candidates = start === '..' ? [found('../')] : [];
  for (const entry of entriesOf(directory)) {
    const { name } = entry;
    if (!fold(name).startsWith(fold(start))) continue;
    const isDirectory = entry.isSymbolicLink() ? statOf(directory + name)?.isDirectory() : entry.isDirectory();
    const hidden = name.startsWith('.') && start === '' && (isDirectory || !filter.patterns);
    if (!hidden && (isDirectory || accepts(filter, name))) candidates.push(found(isDirectory ? `${name}/` : name));
  }
  return candidates;
}

/** Whether a path would start in the middle of the word, as after `--out=` and `file:`. */
export function hasPathInside(word: string): boolean {
  return splitAttachedValue(word).head !== '' || PROTOCOL.test(word);
}

/** Nobody types such a word for a command's or a script's name. */
export function looksLikePath(word: string): boolean {
  return /^[.~]|\//.test(splitAttachedValue(word).value);
}

/**
 * The filter's files as patterns in which `*` stands for any text: none for directories only. `undefined` where a
 * shell must not be given them, because it could read more into one, or would not finish a typed `..`.
 */
export function patternsForShell(filter: FileFilter, word: string): string[] | undefined {
  const patterns = patternsOf(filter);
  return patterns.every((pattern) => /^[\w.*@+-]+$/.test(pattern)) && !word.endsWith('..') ? patterns : undefined;
}

function patternsOf({ directories, extensions = [], patterns = [] }: FileFilter): string[] {
  if (directories) return [];
  return extensions.length + patterns.length === 0
    ? ['*']
    : [...extensions.map((suffix) => `*.${suffix}`), ...patterns];
}

function accepts(filter: FileFilter, name: string): boolean {
  return patternsOf(filter).some((pattern) => fits(pattern, name));
}

function fits(pattern: string, name: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined) return name === first;
  let at = first.length;
  for (const part of parts) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.startsWith(first) && name.slice(at).endsWith(last);
}
