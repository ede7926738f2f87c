import { resolve } from 'node:path';
import { holdsSecret, isSecretName, secretsAmong } from '../../base/secrets.js';
import { statOf } from '../../base/stamp.js';
import { binNameOf } from '../../overlays/load.js';
import { type Candidate, splitAttachedValue } from '../../spec/answer.js';
import type { Position } from '../../spec/engine.js';
import { optionsInScope, parse, valuesOf } from '../../spec/parse.js';
import type { OptionSpec, Spec } from '../../spec/spec.js';
import { valuesIn } from '../flag-values.js';
import type { ToolRequest } from '../sources/query.js';
import { commandsUsing, type UsedCommand } from './commands.js';

export const USED = 'used in this project';
/** A help in which a smaller share of the options takes a value probably does not mark values at all. */
const FEW_VALUES = 1 / 4;
/** For a flag whose own name tells nothing, such as `-p`. */
const DESCRIBES_SECRET =
  /\b(?:password|passphrase|token|secret|credentials?|(?:api|access|private|license|record) key)\b/i;

/** The values that the project's scripts and workflows give the flag before the cursor. */
export async function usedValues(position: Position, { tool, words, context }: ToolRequest): Promise<Candidate[]> {
  const switchBefore = doubtfulSwitch(position, words);
  const names = switchBefore?.names ?? flagNames(position, words);
  const { description = '', value: placeholder } = switchBefore ?? position.option ?? {};
  const takesSecret = [...names, placeholder?.name ?? ''].some(isSecretName) || DESCRIBES_SECRET.test(description);
  if (names.length === 0 || takesSecret) return [];
  const program = binNameOf(tool);
  const isSafe = (value: string, args: UsedCommand['args']): boolean =>
    !names.some((name) => holdsSecret(value, name)) &&
    !secretsAmong([program, ...args.map((word) => word ?? '$UNKNOWN')]).includes(value);
  const commands = await commandsUsing(program, context);
  const subcommand = position.parsed.path[1]?.name;
  const found = commands.flatMap(({ args, place }) => {
    // A letter often means another option in another subcommand.
    const isAlike = subcommand === undefined || args.includes(subcommand);
    const wanted = isAlike ? names : names.filter((name) => name.length > 2);
    const values = [...valuesIn(args, wanted), ...(isAlike ? bundledValues(args, position) : [])].filter(
      (value) => isSafe(value, args) && !(switchBefore && isPath(value, context.cwd)),
    );
    return values.map((value) => ({ value, description: place, group: USED }));
  });
  if (found.length > 0) context.note(`The project's scripts and workflows give values for ${names[0]}.`);
  // Whoever has typed a comma knows that the flag takes a list.
  const head = position.prefix.slice(0, position.prefix.lastIndexOf(',') + 1);
  const items = head ? found.filter(({ value }) => !value.includes(',') && !head.split(',').includes(value)) : [];
  return [...found, ...items.map((item) => ({ ...item, value: head + item.value }))];
}

/** As `legacy` in `-mt legacy`, which only the tool's Spec can take apart. */
function bundledValues(args: UsedCommand['args'], { parsed, option }: Position): string[] {
  const [name] = option?.names ?? [];
  if (name === undefined || !args.some((word) => /^-[a-z]{2,}$/i.test(word ?? ''))) return [];
  const known = args.slice(0, args.includes(undefined) ? args.indexOf(undefined) : undefined) as string[];
  return valuesOf(parse(parsed.path[0] as Spec, known), name).filter((value) => known.includes(value));
}

/** Of the flag whose value the word may be. Where the tool has no Spec, that is any flag just before it. */
function flagNames({ option, parsed, kind }: Position, words: string[]): string[] {
  if (option) return option.value ? option.names : [];
  if (kind === 'option-value') return [splitAttachedValue(words.at(-1) ?? '').head.slice(0, -1)];
  const last = parsed.options.at(-1);
  return kind === 'argument' && last && !last.spec && last.name === words.at(-2) ? [last.name] : [];
}

/** Mocha's help shows `--grep` as it shows `--bail`. Where a help marks hardly any value, a switch may take one. */
function doubtfulSwitch({ parsed, option }: Position, words: string[]): OptionSpec | undefined {
  const last = parsed.options.at(-1);
  if (option || !last?.spec || last.spec.value || last.name !== words.at(-2)) return undefined;
  const options = optionsInScope(parsed);
  return options.filter(({ value }) => value).length < options.length * FEW_VALUES ? last.spec : undefined;
}

/** What follows a true switch is most often a file, as in `mocha --bail test`. */
export function isPath(value: string, cwd: string): boolean {
  return /[*/]|\.\w+$/.test(value) || statOf(resolve(cwd, value)) !== undefined;
}
