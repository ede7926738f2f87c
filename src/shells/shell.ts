import type { Answer } from '../spec/answer.js';

/** The command that the cursor is in, as far as the cursor. */
export interface Line {
  /** Unquoted, from the command's name on. The last is the word being completed, `''` after a space. */
  words: string[];
  /** The last word as typed. */
  rawWord: string;
  /** The last word is one that only the shell can complete: a redirection's target, `~/…` or `$NAME`. */
  shellsOwn: boolean;
}

/** Where this copy of `tab` lives. The set-up text falls back on it when `tab` is not on PATH. */
interface Installation {
  root: string;
  node: string;
}

/** A CLI that completes itself with the library, without the daemon. */
interface Program {
  /** The command to complete. */
  name: string;
  /** The words that start it. Left out: the command as the user typed it. */
  command?: string[];
}

/**
 * One shell's side of a TAB. Its script sends the line up to the cursor and then `facts`, whose meaning is private to
 * that script and this object.
 */
export interface Shell {
  name: string;
  /** It has rules of its own for a word that no candidate starts with, such as other case or a substring. */
  matchesLoosely?: boolean;
  /** Other names that a user may call it by. */
  aliases?: string[];
  split(line: string, facts: string[]): Line;
  /** The reply that the script inserts. The answer is printable, and its `files` is a boolean. */
  format(answer: Answer, line: Line, facts: string[]): string;
  /** The short text for an rc file that hands `commands` to `tab`. */
  setupText(commands: string[], installation: Installation): string;
  /** A whole script for one CLI. A TAB runs `<command> complete -- tabd-completion-protocol line <shell> …`. */
  programScript(program: Program): string;
}
