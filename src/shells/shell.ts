import type { Environment } from '../base/context.js';
import type { Answer, FileFilter } from '../spec/answer.js';
import type { Facts } from './facts.js';

/** The command that the cursor is in. */
export interface ShellLine {
  /** Unquoted, from the command's name to the cursor. The last is the word being completed, `''` after a space. */
  words: string[];
  /** The last word as typed. */
  rawWord: string;
  /** The last word is no candidate's start: it is a redirection's target, `~/…` or `$NAME`. */
  shellsOwn: boolean;
  /** It is a path whose start we know, as in `~/…`, so an answer's file filter still applies. */
  onlyPaths?: boolean;
  wordsAfter?: string[];
}

/** Where this copy of `tab` lives. The set-up text falls back on it when `tab` is not on PATH. */
interface Installation {
  root: string;
  node: string;
  /** The shell's, if it is known. */
  shellVersion?: string;
}

/** A CLI that completes itself with the library, without the daemon. */
interface SelfCompletingProgram {
  /** The command to complete. */
  name: string;
  /** The words that start it. Left out: the command as the user typed it. */
  command?: string[];
}

/**
 * One shell's side of a TAB. Its script sends the line up to the cursor and then `facts`: first those whose meaning is
 * private to that script and this object, then those of facts.ts.
 */
export interface Shell {
  name: string;
  /** It has rules of its own for a word that no candidate starts with, such as a substring. */
  matchesLoosely?(facts: Facts): boolean;
  /** Its script lists these files by the shell's own rules. Else they reach `format` as candidates. */
  listsFiles?(filter: FileFilter, line: ShellLine, facts: Facts): boolean;
  /** Where its own files complete as they should. `inside words` is also after `--flag=` and `file:`, and the default. */
  findsFiles?(facts: Facts): 'inside words' | 'as whole words' | 'nowhere';
  /** The facts that its script sent, as facts.ts has them. */
  readFacts?(sent: Facts): Facts;
  /** The launchers that `tab init` does not take over in this shell. */
  leavesAlone?: string[];
  /** Other names that a user may call it by. */
  aliases?: string[];
  split(line: string, facts: string[], env?: Environment): ShellLine;
  /** The reply that the script inserts. The answer is printable. */
  format(answer: Answer, line: ShellLine, facts: string[]): string;
  /** The short text for an rc file that hands `commands` to `tab`. */
  setupText(commands: string[], installation: Installation): string;
  /** A whole script for one CLI. A TAB runs `<command> complete -- tabd-completion-protocol line <shell> …`. */
  programScript(program: SelfCompletingProgram): string;
}
