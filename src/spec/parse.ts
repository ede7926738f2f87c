import { splitAttachedValue } from './answer.js';
import type { CommandSpec, OptionSpec, PositionalSpec, Spec } from './spec.js';

/** What a line's finished words mean under a Spec. */
export interface Parsed {
  /** From the root to `command`. */
  path: CommandSpec[];
  command: CommandSpec;
  /** In the order typed. */
  options: TypedOption[];
  positionals: string[];
  /** How many positionals came before `--`, once it has been typed. */
  separatorAt?: number;
  /** The option that the next word may be a value of. */
  awaiting?: TypedOption;
  /** The words after a positional that forwards, unparsed. */
  forwarded?: string[];
}

export interface TypedOption {
  /** As typed, such as `--no-color` or `-c`. */
  name: string;
  /** Missing when the Spec does not know the option. */
  spec?: OptionSpec;
  values: string[];
}

export function parse(spec: Spec, finishedWords: readonly string[]): Parsed {
  const parsed: Parsed = { path: [spec], command: spec, options: [], positionals: [] };
  for (const word of finishedWords) {
    if (parsed.forwarded) parsed.forwarded.push(word);
    else if (!takeAwaitedValue(parsed, word)) takeWord(parsed, word);
  }
  return parsed;
}

/** Every value typed for the option that has this name. */
export function valuesOf(parsed: Parsed, name: string): string[] {
  return parsed.options.filter((typed) => typed.spec?.names.includes(name)).flatMap((typed) => typed.values);
}

/** The command's own options, then its ancestors' global ones, nearest first. */
export function optionsInScope({ path, command }: Parsed): OptionSpec[] {
  const inherited = path.slice(0, -1).toReversed();
  return [...(command.options ?? []), ...inherited.flatMap(({ options = [] }) => options.filter((o) => o.global))];
}

export function findOption(parsed: Parsed, name: string): OptionSpec | undefined {
  const options = optionsInScope(parsed);
  const stem = name.slice(0, name.indexOf(':') + 1);
  return (
    options.find((o) => o.names.includes(name)) ??
    options.find((o) => negatedNames(o).includes(name) || o.negations?.includes(name) || o.names.includes(stem))
  );
}

export function negatedNames({ names, negatable }: OptionSpec): string[] {
  return negatable ? names.filter((name) => name.startsWith('--')).map((name) => `--no-${name.slice(2)}`) : [];
}

export function nextPositional({ command, positionals: typed }: Parsed): PositionalSpec | undefined {
  const last = command.positionals?.at(-1);
  return command.positionals?.[typed.length] ?? (last?.variadic ? last : undefined);
}

export function acceptsCommand(parsed: Parsed): boolean {
  return parsed.positionals.length === 0 && parsed.separatorAt === undefined;
}

/** Whether the next word is this option's value whatever it looks like. */
export function needsValue({ spec, values }: TypedOption): boolean {
  return values.length === 0 && !spec?.value?.optional;
}

/** Whether a subcommand's name straight after this option would be taken for its optional value. */
export function hidesCommands(typed: TypedOption | undefined): boolean {
  const value = typed?.spec?.value;
  return value?.guessed === true || value?.greedy === true;
}

function takeAwaitedValue(parsed: Parsed, word: string): boolean {
  const typed = parsed.awaiting;
  if (!typed) return false;
  const isCommand = !hidesCommands(typed) && findCommand(parsed, word);
  const taken = needsValue(typed) || !(word.startsWith('-') || isCommand);
  if (taken) typed.values.push(word);
  if (!taken || !typed.spec?.value?.variadic) parsed.awaiting = undefined;
  return taken;
}

function takeWord(parsed: Parsed, word: string): void {
  if (parsed.separatorAt === undefined && word.length > 1 && word.startsWith('-')) {
    if (word === '--') parsed.separatorAt = parsed.positionals.length;
    else takeOption(parsed, word);
    return;
  }
  const command = findCommand(parsed, word);
  if (command) {
    parsed.path.push(command);
    parsed.command = command;
    return;
  }
  if (nextPositional(parsed)?.forwards) parsed.forwarded = [];
  parsed.positionals.push(word);
}

function findCommand(parsed: Parsed, word: string): CommandSpec | undefined {
  if (!acceptsCommand(parsed)) return undefined;
  return commandNamed(parsed.command, word);
}

const indexes = new WeakMap<readonly CommandSpec[], Map<string, CommandSpec>>();

/** A name wins over an alias. A frozen list, such as a manager's hundred commands, is searched through an index. */
export function commandNamed({ commands = [] }: CommandSpec, word: string): CommandSpec | undefined {
  if (!Object.isFrozen(commands))
    return commands.find(({ name }) => name === word) ?? commands.find(({ aliases }) => aliases?.includes(word));
  if (!indexes.has(commands)) indexes.set(commands, indexOf(commands));
  return indexes.get(commands)?.get(word);
}

function indexOf(commands: readonly CommandSpec[]): Map<string, CommandSpec> {
  const index = new Map<string, CommandSpec>();
  const lastFirst = commands.toReversed();
  for (const command of lastFirst) for (const alias of command.aliases ?? []) index.set(alias, command);
  for (const command of lastFirst) index.set(command.name, command);
  return index;
}

function takeOption(parsed: Parsed, word: string): void {
  const { head, value } = splitAttachedValue(word);
  const name = head ? head.slice(0, -1) : word;
  const spec = findOption(parsed, name);
  if (spec || word.startsWith('--') || !takeCluster(parsed, word)) record(parsed, name, spec, head ? [value] : []);
}

/** `-abc` as `-a -b -c`. The first letter that takes a value takes the rest of the word. */
function takeCluster(parsed: Parsed, word: string): boolean {
  const switches = new Map<string, OptionSpec>();
  let valued: Required<TypedOption> | undefined;
  for (let at = 1; at < word.length && !valued; at++) {
    const name = `-${word[at]}`;
    const spec = switches.get(name) ?? findOption(parsed, name);
    if (!spec) return false;
    if (!spec.value) switches.set(name, spec);
    else valued = { name, spec, values: at + 1 < word.length ? [word.slice(at + 1).replace(/^=/, '')] : [] };
  }
  for (const [name, spec] of switches) record(parsed, name, spec, []);
  if (valued) record(parsed, valued.name, valued.spec, valued.values);
  return true;
}

function record(parsed: Parsed, name: string, spec: OptionSpec | undefined, values: string[]): void {
  const typed: TypedOption = { name, spec, values };
  parsed.options.push(typed);
  if (values.length === 0 && spec?.value && !spec.value.attached && spec.names.includes(name)) parsed.awaiting = typed;
}
