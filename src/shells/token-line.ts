import { homedir } from 'node:os';
import type { Environment } from '../base/context.js';
import { isWindows } from '../base/windows.js';
import { splitAttachedValue } from '../spec/answer.js';
import type { ShellLine } from './shell.js';

/** How a shell that is not of the sh family writes a word. */
export interface WordSyntax {
  /** Global. Matches one quoted, escaped or plain part of a word, and never white space outside quotes. */
  part: RegExp;
  unquote(part: string): string;
  /** Matches a variable of the environment at the start of a word as typed, and captures its name. */
  variable: RegExp;
}

/** For a shell that has already cut the one command out of the line, so that only quotes are left to read. */
export function splitWords(text: string, syntax: WordSyntax, env: Environment = {}, after = ''): ShellLine {
  const { part, unquote } = syntax;
  const words = [{ raw: '', text: '' }];
  let end = 0;
  for (const { 0: found, index } of text.matchAll(part)) {
    const word = (index > end && end > 0 ? undefined : words.pop()) ?? { raw: '', text: '' };
    words.push({ raw: word.raw + found, text: word.text + unquote(found) });
    end = index + found.length;
  }
  const last = (end === text.length ? words.pop() : undefined) ?? { raw: '', text: '' };
  // Candidates write their paths with slashes, which Windows takes too.
  const current = hasWindowsSeparator(last.text) ? last.text.replaceAll('\\', '/') : last.text;
  return {
    words: [...words.map((word) => lookedUp(word, syntax, env)), current],
    rawWord: last.raw,
    shellsOwn: /^[~$(]/.test(splitAttachedValue(last.raw).value),
    wordsAfter: after.trim() ? splitWords(`x${after} `, syntax, env).words.slice(1, -1) : [],
  };
}

export function hasWindowsSeparator(word: string): boolean {
  return isWindows() && word.includes('\\');
}

function lookedUp({ raw, text }: { raw: string; text: string }, { variable }: WordSyntax, env: Environment): string {
  const { head, value } = splitAttachedValue(raw);
  const [typed, name] = /^~(?=[/\\]|$)/.exec(value) ?? variable.exec(value) ?? [];
  if (typed === undefined) return text;
  const found = name === undefined ? env.HOME || homedir() : Object.hasOwn(env, name) && env[name];
  return found ? head + found + text.slice(head.length + typed.replace('"', '').length) : text;
}
