import { type Answer, bareExtension, type Candidate, type Files, matching, splitAttachedValue } from './answer.js';
import {
  acceptsCommand,
  findOption,
  hidesCommands,
  needsValue,
  negatedNames,
  nextPositional,
  optionsInScope,
  parse,
  type Parsed,
} from './parse.js';
import type { OptionSpec, Spec, ValueSpec } from './spec.js';

/** What may stand at the cursor. */
export interface Position {
  parsed: Parsed;
  kind: 'option-name' | 'option-value' | 'argument' | 'forwarded';
  /** The word being completed, less any `--flag=`. */
  prefix: string;
  /** Option names or subcommands. */
  names: Candidate[];
  /** The option whose value this is, or may be. */
  option?: OptionSpec;
  /** Two of them after an option whose value is optional: that value, then the positional. */
  values: ValueSpec[];
}

const UNKNOWN_VALUE: ValueSpec = {};

/** `words` are the arguments after the program's name; the last is the one being completed. */
export function complete(spec: Spec, words: readonly string[]): Answer {
  return answerAt(locate(spec, words));
}

export function locate(spec: Spec, words: readonly string[]): Position {
  const parsed = parse(spec, words.slice(0, -1));
  const word = words.at(-1) ?? '';
  const { head, value: prefix } = splitAttachedValue(word);
  const { awaiting } = parsed;
  const base = { parsed, prefix, names: [] };

  if (parsed.forwarded) return { ...base, kind: 'forwarded', values: [UNKNOWN_VALUE] };
  const awaited = awaiting?.spec?.value ? [awaiting.spec.value] : [];
  if (awaiting && needsValue(awaiting) && !word.startsWith('--')) {
    return { ...base, kind: 'option-value', option: awaiting.spec, values: awaited };
  }
  if (word.startsWith('-') && parsed.separatorAt === undefined) {
    if (!head) return { ...base, kind: 'option-name', names: optionNames(parsed, word), values: [] };
    const option = findOption(parsed, head.slice(0, -1));
    return { ...base, kind: 'option-value', option, values: [option?.value ?? UNKNOWN_VALUE] };
  }
  const positional = parsed.command.positionals ? nextPositional(parsed) : UNKNOWN_VALUE;
  return {
    ...base,
    kind: 'argument',
    names: acceptsCommand(parsed) && !hidesCommands(awaiting) ? commandNames(parsed, word) : [],
    option: awaiting?.spec,
    values: positional ? [...awaited, positional] : awaited,
  };
}

/**
 * `supply` gives the candidates of a value that names a source. They are listed before subcommands. `offersRepeats`
 * keeps the values that the line already has.
 */
export function answerAt(
  position: Position,
  supply?: (source: string, value: ValueSpec) => Candidate[],
  { offersRepeats = false } = {},
): Answer {
  const { prefix, names, values } = position;
  let supplied: Candidate[] = [];
  let listed: Candidate[] = [];
  let files: Files = false;
  for (const value of values) {
    const { source } = value;
    if (source !== undefined && supply) supplied = supplied.concat(inList(supply(source, value), value, prefix));
    listed = listed.concat(inList(openChoices(position, value), value, prefix));
    files ||= value.files ?? (!value.choices && source === undefined);
  }
  if (typeof files === 'object' && files.extensions)
    files = { ...files, extensions: files.extensions.map(bareExtension) };
  if (!offersRepeats) [supplied, listed] = [notYetGiven(supplied, position), notYetGiven(listed, position)];
  const offered = supplied.concat(names, listed);
  const answer: Answer = { candidates: matching(offered, prefix), files };
  if (values.some(({ keepOrder }) => keepOrder)) answer.keepOrder = true;
  // A subcommand that is offered beside the value still needs its space.
  if (values.some(({ noSpace }) => noSpace) && matching(names, prefix).length === 0) answer.noSpace = true;
  return answer;
}

/** Without the values that the line has already given to the same option, or to the same list of arguments. */
export function notYetGiven(candidates: Candidate[], { parsed, kind, option }: Position): Candidate[] {
  const ofOption = option ? parsed.options.filter(({ spec }) => spec === option).flatMap(({ values }) => values) : [];
  const { positionals = [] } = parsed.command;
  const isInList = kind === 'argument' && nextPositional(parsed)?.variadic;
  const given = new Set([...ofOption, ...(isInList ? parsed.positionals.slice(positionals.length - 1) : [])]);
  return given.size === 0 ? candidates : candidates.filter(({ value }) => !given.has(value));
}

/** The choices that no typed option rules out. */
function openChoices({ parsed, option }: Position, value: ValueSpec): Candidate[] {
  const rivals = parsed.options.flatMap(({ spec }) => (spec?.conflicts ? [spec] : []));
  if (option?.value !== value || rivals.length === 0) return choicesOf(value);
  return choicesOf(value).filter((choice) => !rivals.some((rival) => rulesOutValue(rival, option, choice.value)));
}

export function choicesOf({ choices = [] }: ValueSpec): Candidate[] {
  return choices.map((choice) => (typeof choice === 'string' ? { value: choice } : choice));
}

/** In `a,b,` each candidate continues the list, and `a` and `b` are not offered again. */
function inList(candidates: Candidate[], { separator }: ValueSpec, prefix: string): Candidate[] {
  if (!separator || !prefix.includes(separator)) return candidates;
  const start = prefix.slice(0, prefix.lastIndexOf(separator) + separator.length);
  const used = new Set(start.split(separator));
  return candidates.filter(({ value }) => !used.has(value)).map((item) => ({ ...item, value: start + item.value }));
}

/** An alias is offered only where its command's name is not, so that a command is listed once. */
function commandNames({ command }: Parsed, word: string): Candidate[] {
  return (command.commands ?? [])
    .filter(({ hidden }) => !hidden)
    .flatMap(({ name, aliases = [], description }) =>
      (name.startsWith(word) ? [name] : aliases).map((value) => ({ value, description, group: 'commands' })),
    );
}

function optionNames(parsed: Parsed, word: string): Candidate[] {
  const used = new Set(parsed.options.flatMap(({ spec }) => spec ?? []));
  const fitsValues = (option: OptionSpec): boolean =>
    !parsed.options.some(({ spec, values }) => spec && values.some((value) => rulesOutValue(option, spec, value)));
  const available = optionsInScope(parsed).filter((option) => isAvailable(option, used) && fitsValues(option));
  const names = available.flatMap(spellings);
  if (word.startsWith('--no')) names.push(...available.flatMap((option) => turningOff(option, option.negations)));
  return names.some(({ value }) => value.startsWith(word)) ? names : clusterContinuations(parsed, word, available);
}

function isAvailable(option: OptionSpec, used: Set<OptionSpec>): boolean {
  if (option.hidden || (used.has(option) && !option.repeatable)) return false;
  return ![...used].some((other) => other !== option && (rulesOut(option, other) || rulesOut(other, option)));
}

export function rulesOut({ conflicts = [] }: OptionSpec, { names }: OptionSpec): boolean {
  return conflicts.some((name) => names.includes(name));
}

export function rulesOutValue({ conflicts = [] }: OptionSpec, { names }: OptionSpec, value: string): boolean {
  return names.some((name) => conflicts.includes(`${name}=${value}`));
}

export function spellings(option: OptionSpec): Candidate[] {
  const { names, value, description } = option;
  const equals = value?.attached && !value.optional ? '=' : '';
  const own = names.map((name) => ({
    value: name.startsWith('--') ? name + equals : name,
    description,
    group: 'options',
  }));
  return [...own, ...turningOff(option, negatedNames(option))];
}

function turningOff({ names, description: opposite }: OptionSpec, negations: string[] = []): Candidate[] {
  const description = opposite && `Turn off ${names.find((name) => name.startsWith('--'))}`;
  return negations.map((value) => ({ value, description, group: 'options' }));
}

/** After `-ab`, where both are switches: `-ab` itself and `-ab` plus each other letter. */
function clusterContinuations(parsed: Parsed, word: string, available: OptionSpec[]): Candidate[] {
  const typed = new Set<OptionSpec>();
  for (const letter of new Set(word.slice(1))) {
    const option = letter === '-' ? undefined : findOption(parsed, `-${letter}`);
    if (!option || option.value) return [];
    typed.add(option);
  }
  if (typed.size < 2) return [];
  const letters = available
    .filter((option) => isAvailable(option, typed))
    .flatMap(spellings)
    .filter(({ value }) => value.length === 2);
  return [{ value: word, group: 'options' }, ...letters.map((item) => ({ ...item, value: word + item.value[1] }))];
}
