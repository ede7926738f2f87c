import { basename } from 'node:path';
import type { Choice, CommandDefinition, Completer, ValueSources } from '../definition.js';
import { handleCompletion, type HandleOptions } from '../handle.js';
import { sourcesOf } from '../schema/command.js';

/** What `parseArgs` of `node:util` takes. It ignores `description` and `choices`, so they may stand there too. */
export interface ParseArgsConfig<Key extends string = string> {
  args?: readonly string[] | undefined;
  options?: Record<Key, ParseArgsOption> | undefined;
  strict?: boolean | undefined;
  allowPositionals?: boolean | undefined;
  allowNegative?: boolean | undefined;
}

export interface ParseArgsOption {
  type: string;
  short?: string | undefined;
  multiple?: boolean | undefined;
  default?: unknown;
  description?: string;
  choices?: readonly Choice[];
}

export interface ParseArgsSettings<Key extends string = string> extends Partial<Omit<CommandDefinition, 'options'>> {
  /** Where an option's values come from. */
  completers?: { [Name in Key]?: Completer | ValueSources };
}

/** `handleCompletion` for a program that is about to call `parseArgs(config)`. */
export default function tab<Key extends string = never>(
  config: ParseArgsConfig<Key>,
  settings: ParseArgsSettings<NoInfer<Key>> & Omit<HandleOptions, 'argv'> = {},
): Promise<void> {
  const { command, completionCommandName, ...rest } = settings;
  return handleCompletion(fromParseArgs(config, rest), { argv: config.args, command, completionCommandName });
}

/** The command that `parseArgs(config)` reads. The default name is that of the running file. */
export function fromParseArgs<Key extends string = never>(
  config: ParseArgsConfig<Key>,
  settings: ParseArgsSettings<NoInfer<Key>> = {},
): CommandDefinition {
  const { completers = {}, name = basename(process.argv[1] ?? 'cli'), ...plain } = settings;
  const { options = {}, strict, allowPositionals = strict === false, allowNegative } = config;
  const sources = new Map<string, Completer | ValueSources | undefined>(Object.entries(completers));
  const unknown = [...sources.keys()].find((key) => !Object.hasOwn(options, key));
  if (unknown !== undefined) throw new Error(`${name} has no option "${unknown}"`);
  return {
    name,
    options: Object.entries<ParseArgsOption>(options).map(([key, { type, short, multiple, description, choices }]) => ({
      names: [`--${key}`, ...(short ? [`-${short}`] : [])],
      description,
      // One call of `parseArgs` reads the whole line, whatever subcommand its first positional names.
      global: plain.commands !== undefined,
      repeatable: multiple,
      negatable: type === 'boolean' && allowNegative,
      value: type === 'boolean' ? undefined : { choices, ...sourcesOf(sources.get(key)) },
    })),
    positionals: allowPositionals && !plain.commands ? [{ variadic: true }] : [],
    ...plain,
  };
}
