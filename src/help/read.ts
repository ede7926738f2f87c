import type { CommandSpec, OptionSpec } from '../spec/spec.js';
import { withListedBlocks } from './command-blocks.js';
import { readCommands } from './commands.js';
import { withMissingDashes } from './dashless.js';
import { flagsShownWithValue, readExamples } from './examples.js';
import { findFuller } from './fuller.js';
import { toSections } from './layout.js';
import { passesLimits, toLines } from './lines.js';
import { distinctOptions, mergeCommands } from './merge.js';
import { readOptions, type ValueHints } from './options.js';
import { type CommandSection, splitByOwner } from './owners.js';
import { positionalsLikeOptions, readPositionals } from './positionals.js';
import { placeholdersIn, readArguments } from './synopsis.js';
import { readUsage } from './usage.js';

export interface HelpPage {
  command: CommandSpec;
  /** Commands such as `db:push` on the page of `db`. They are typed in its place, and not after it. */
  namespaced: CommandSpec[];
  /** The arguments of a fuller help that the text points to, such as `['--help', 'options']`. */
  fuller?: string[];
  /** The text passes a limit, and was read only that far. */
  isPartial: boolean;
  /** commander accepts a command's options after its subcommands too, unless the program turns that off. */
  isByCommander: boolean;
}

/** commander's stock phrases, any of which a program may have replaced. */
const COMMANDER =
  /display help for command|output usage information|output the version number|^Usage: .{1,100} \[options\] \[command\]$/m;

/** `path` is the tool's name, then the subcommands whose help this is. No result: the text is no help. */
export function readHelp(text: string, path: string[]): HelpPage | undefined {
  const [tool = '', ...subcommands] = path;
  const lines = withListedBlocks(withMissingDashes(toLines(text)));
  const sections = toSections(lines);
  const usage = readUsage(sections, tool);
  const listed = readCommands(sections, usage, subcommands);
  const parts = splitByOwner(sections, usage, listed, subcommands);
  const own = parts.get(undefined);
  const forms = own?.forms ?? [];
  const placeholders = forms.length === 1 ? placeholdersIn(forms[0] ?? []) : [];
  const positionals = readPositionals(sections, forms.map(readArguments), placeholders);
  const examples = readExamples(sections, usage.programs);
  const shown = optionsOf(own, {
    shownWithValue: flagsShownWithValue(examples, listed),
    takesDirectory: listed.length === 0 && typeof positionals?.[0]?.files === 'object',
  });
  // Some pages are nothing but examples.
  const options = shown.length + listed.length > 0 ? shown : optionsOf({ sections: [], forms: examples });

  const isHeaded = sections.some(({ kind }) => kind === 'usage' || kind === 'options' || kind === 'commands');
  const evidence = listed.length + options.length + (isHeaded ? 1 + usage.forms.length : 0);
  if (evidence < 2) return undefined;

  const described = listed.map((command) => withOptions(command, optionsOf(parts.get(command.name))));
  const namespaced = described.filter(({ name }) => subcommands.length > 0 && name.startsWith(`${path.at(-1)}:`));
  const below = described.filter((one) => !namespaced.includes(one));
  const command = withCommands({ name: path.at(-1) ?? tool, options }, below, subcommands.at(-1));
  if (!command.commands) command.positionals ??= positionals ?? positionalsLikeOptions(placeholders, options);
  return {
    command,
    namespaced,
    fuller: findFuller(lines, options),
    isPartial: passesLimits(text),
    isByCommander: COMMANDER.test(text),
  };
}

function optionsOf(
  { sections, forms }: CommandSection = { sections: [], forms: [] },
  hints?: ValueHints,
): OptionSpec[] {
  return distinctOptions([
    ...readOptions(sections, hints),
    ...forms.flatMap((form) => readArguments(form).options ?? []),
  ]);
}

function withOptions(command: CommandSpec, options: OptionSpec[]): CommandSpec {
  return options.length > 0 ? mergeCommands({ name: command.name, options }, command) : command;
}

/** Many tools print one page whatever the subcommand. Its flags hold, but the commands on it are siblings. */
function withCommands(command: CommandSpec, listed: CommandSpec[], subcommand: string | undefined): CommandSpec {
  const itself = listed.find(({ name, aliases = [] }) => [name, ...aliases].some((word) => word === subcommand));
  if (itself) return mergeCommands(command, itself);
  return listed.length > 0 ? { ...command, commands: listed } : command;
}
