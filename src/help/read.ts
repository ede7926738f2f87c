import type { CommandSpec, OptionSpec } from '../spec/spec.js';
import { readCommands } from './commands.js';
import { findFuller } from './fuller.js';
import { type Section, toSections } from './layout.js';
import { passesLimits, toLines } from './lines.js';
import { distinctOptions, mergeCommands } from './merge.js';
import { readOptions } from './options.js';
import { type CommandSection, splitByOwner } from './owners.js';
import { positionalsLikeOptions, readPositionals } from './positionals.js';
import { argumentsOf, placeholdersIn, readArguments } from './synopsis.js';
import { readUsage } from './usage.js';

export interface HelpPage {
  command: CommandSpec;
  /** The arguments of a fuller help that the text points to, such as `['--help', 'options']`. */
  fuller?: string[];
  /** The text passes a limit, and was read only that far. */
  isPartial: boolean;
  /** commander accepts a command's options after its subcommands too, unless the program turns that off. */
  isByCommander: boolean;
}

/** Its stock phrases, any of which a program may have replaced. */
const COMMANDER =
  /display help for command|output usage information|output the version number|^Usage: .{1,100} \[options\] \[command\]$/m;

/** `path` is the tool's name, then the subcommands whose help this is. No result: the text is no help. */
export function readHelp(text: string, path: string[]): HelpPage | undefined {
  const [tool = '', ...subcommands] = path;
  const lines = toLines(text);
  const sections = toSections(lines);
  const usage = readUsage(sections, tool);
  const listed = readCommands(sections, usage, subcommands);
  const parts = splitByOwner(sections, usage, listed, subcommands);
  const own = parts.get(undefined);
  const forms = own?.forms ?? [];
  const placeholders = forms.length === 1 ? placeholdersIn(forms[0] ?? []) : [];
  const positionals = readPositionals(sections, forms.map(readArguments), placeholders);
  const shown = optionsOf(own, listed.length === 0 && typeof positionals?.[0]?.files === 'object');
  const options = shown.length + listed.length > 0 ? shown : optionsInExamples(sections, tool);

  const isHeaded = sections.some(({ kind }) => kind === 'usage' || kind === 'options' || kind === 'commands');
  const evidence = listed.length + options.length + (isHeaded ? 1 + usage.forms.length : 0);
  if (evidence < 2) return undefined;

  const described = listed.map((command) => withOptions(command, optionsOf(parts.get(command.name))));
  const command = withCommands({ name: path.at(-1) ?? tool, options }, described, subcommands.at(-1));
  if (!command.commands) command.positionals ??= positionals ?? positionalsLikeOptions(placeholders, options);
  return {
    command,
    fuller: findFuller(lines, options),
    isPartial: passesLimits(text),
    isByCommander: COMMANDER.test(text),
  };
}

function optionsOf(
  { sections, forms }: CommandSection = { sections: [], forms: [] },
  hidesFiles = false,
): OptionSpec[] {
  return distinctOptions([
    ...readOptions(sections, hidesFiles),
    ...forms.flatMap((form) => readArguments(form).options ?? []),
  ]);
}

/** For a page that is nothing but examples. */
function optionsInExamples(sections: Section[], tool: string): OptionSpec[] {
  const rows = sections.flatMap((section) => (section.kind === 'examples' ? section.rows : []));
  return optionsOf({ sections: [], forms: rows.map(({ term }) => argumentsOf(term, [tool]) ?? []) });
}

function withOptions(command: CommandSpec, options: OptionSpec[]): CommandSpec {
  return options.length > 0 ? mergeCommands({ name: command.name, options }, command) : command;
}

/** Many tools print one page whatever the subcommand. Its flags hold, but the commands on it are siblings. */
function withCommands(command: CommandSpec, listed: CommandSpec[], subcommand: string | undefined): CommandSpec {
  const itself = listed.find(({ name, aliases = [] }) => [name, ...aliases].some((word) => word === subcommand));
  if (itself) return mergeCommands(command, itself);
  const commands = listed.filter(({ name }) => subcommand === undefined || !name.startsWith(`${subcommand}:`));
  return commands.length > 0 ? { ...command, commands } : command;
}
