import type { Candidate, Files } from './answer.js';

/** A command line described as plain data. The root command is the program itself. */
export type Spec = CommandSpec;

export interface CommandSpec {
  name: string;
  aliases?: string[];
  description?: string;
  /** Understood when typed, never offered. */
  hidden?: boolean;
  commands?: CommandSpec[];
  options?: OptionSpec[];
  /** Left out: unknown, so files are offered. Empty: the command takes none. */
  positionals?: PositionalSpec[];
}

export interface OptionSpec {
  /** With their dashes: `['--config', '-c']`. One that ends in a colon goes on in the same word: `--external:react`. */
  names: string[];
  description?: string;
  /** Left out for a switch. */
  value?: OptionValueSpec;
  /** Valid in every subcommand too. */
  global?: boolean;
  /** Offered again after it has been used. */
  repeatable?: boolean;
  /** `--x` also has the form `--no-x`. */
  negatable?: boolean;
  /** Further spellings that turn it off, such as `--no-cache`. They are offered only once `--no` is typed. */
  negations?: string[];
  /** Names of options that rule this one out, and that it rules out. `--kind=url` stands for that one value. */
  conflicts?: string[];
  hidden?: boolean;
}

export interface ValueSpec {
  /** The placeholder, such as `file`. */
  name?: string;
  choices?: (string | Candidate)[];
  /** Names candidates that only the Spec's owner can supply, such as a project's scripts. */
  source?: string;
  /** A program and its arguments, whose lines are candidates. Only the files of `tab generate` run it. */
  exec?: readonly string[];
  /** How long those files keep what `exec` printed. */
  cacheMs?: number;
  /** Defaults to `true` when there are neither choices nor a source. */
  files?: Files;
  /** The value is a list, such as `a,b`. */
  separator?: string;
  /** Takes any number of words. */
  variadic?: boolean;
  /** The candidates are listed as given, and not sorted. */
  keepOrder?: boolean;
  /** No space is put after a candidate. */
  noSpace?: boolean;
}

export interface OptionValueSpec extends ValueSpec {
  optional?: boolean;
  /** The help only suggests that there is a value. It is never taken for a subcommand, and none is offered for it. */
  guessed?: boolean;
  /** Though the value is optional, a subcommand's name is taken for it, so no subcommand is offered in its place. */
  greedy?: boolean;
  /** Only ever written `--flag=value`. */
  attached?: boolean;
}

export interface PositionalSpec extends ValueSpec {
  description?: string;
  /** The words after this one belong to another program. */
  forwards?: boolean;
}
