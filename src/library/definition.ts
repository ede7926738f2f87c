import type { Candidate } from '../spec/answer.js';
import type { CommandSpec, OptionSpec, OptionValueSpec, PositionalSpec, ValueSpec } from '../spec/spec.js';

/** A Spec whose values may also be computed. The root command is the program itself. */
export interface CommandDefinition extends Omit<CommandSpec, 'commands' | 'options' | 'positionals'> {
  commands?: readonly CommandDefinition[];
  options?: readonly OptionDefinition[];
  /** Left out: unknown, so files are offered. Empty: the command takes none. */
  positionals?: readonly PositionalDefinition[];
}

export interface ProgramDefinition extends CommandDefinition {
  /** The definition itself differs from run to run, so `tab` must keep no copy of it. */
  dynamic?: boolean;
}

export interface OptionDefinition extends Omit<OptionSpec, 'value'> {
  /** Left out for a switch. */
  value?: Defined<OptionValueSpec>;
}

export type PositionalDefinition = Defined<PositionalSpec>;

export type Defined<Value extends ValueSpec> = Omit<Value, 'choices' | 'source' | 'exec'> & ValueSources;

/** Where a value's candidates come from. They add up, and with none of them files are offered. */
export interface ValueSources extends Pick<ValueSpec, 'files' | 'keepOrder' | 'noSpace'> {
  choices?: readonly Choice[];
  complete?: Completer;
  /** A program and its arguments, run without a shell. Each line it prints is `value` or `value<TAB>description`. */
  exec?: readonly [string, ...string[]];
  /** How long to keep what `complete` and `exec` gave, for one directory and the words before the cursor. */
  cacheMs?: number;
  /** How long to wait for them. The default is 2000. */
  timeoutMs?: number;
}

export type Choice = string | number | Candidate;

/** Need not filter by `current`. What a generator yields before it throws or runs out of time is still offered. */
export type Completer = (context: CompletionContext) => Choices | PromiseLike<Choices>;

type Choices = Iterable<Choice> | AsyncIterable<Choice> | undefined;

export interface CompletionContext {
  /** The finished words after the program's name. */
  words: string[];
  /** The word being completed, less any `--flag=`. Empty for a cached value, whose whole list is kept. */
  current: string;
  /** The options typed so far, under each of their names without the dashes. A repeatable one has a list. */
  options: Record<string, string | string[] | boolean | undefined>;
  positionals: string[];
}
