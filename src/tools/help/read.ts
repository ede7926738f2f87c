import type { CommandSpec, PositionalSpec } from '../../spec/spec.js';
import { announcedChoices } from './choices.js';
import { readCommands } from './commands.js';
import { findFuller } from './fuller.js';
import { type Section, toSections } from './layout.js';
import { toLines } from './lines.js';
import { distinctOptions } from './merge.js';
import { readOptions } from './options.js';
import { afterPath, readArguments } from './synopsis.js';
import { readUsage } from './usage.js';

export interface HelpPage {
  command: CommandSpec;
  /** The arguments of a fuller help that the text points to, such as `['--help', 'options']`. */
  fuller?: string[];
}

/** `path` is the tool's name, then the subcommands whose help this is. No result: the text is no help. */
export function readHelp(text: string, path: string[]): HelpPage | undefined {
  const [tool = '', ...subcommands] = path;
  const name = subcommands.at(-1) ?? tool;
  const lines = toLines(text);
  const sections = toSections(lines);
  const usage = readUsage(sections, tool);
  const listed = readCommands(sections, usage, subcommands);
  // Many tools print one page whatever the subcommand. Its flags hold, but its commands are this one's siblings.
  const isParentsPage = subcommands.length > 0 && listed.some((command) => command.name === name);
  const commands = isParentsPage
    ? []
    : listed.filter((command) => subcommands.length === 0 || !command.name.startsWith(`${name}:`));
  const ownForms = usage.forms
    .flatMap(({ words }) => [afterPath(words, subcommands) ?? []].filter((rest) => rest.length > 0))
    .filter(([first]) => !listed.some((command) => command.name === first));
  const shown = ownForms.map(readArguments);
  const options = distinctOptions([...readOptions(sections), ...shown.flatMap((form) => form.options ?? [])]);

  const isHeaded = sections.some(({ kind }) => kind === 'usage' || kind === 'options' || kind === 'commands');
  if (listed.length + options.length < (isHeaded ? 1 : 2) && !(isHeaded && usage.forms.length > 0)) return undefined;
  const positionals =
    commands.length === 0 && shown.length === 1 ? (describedPositionals(sections) ?? shown[0]?.positionals) : undefined;
  return {
    command: { name, commands: commands.length > 0 ? commands : undefined, options, positionals },
    fuller: findFuller(lines, options),
  };
}

/** From the table of arguments, where it lists values. */
function describedPositionals(sections: Section[]): PositionalSpec[] | undefined {
  const rows = sections.flatMap((section) =>
    section.kind === 'arguments' ? section.rows.filter((row) => !row.flags) : [],
  );
  const positionals = rows.map(({ body }) => announcedChoices(body) ?? {});
  return positionals.some((positional) => 'choices' in positional) ? [...positionals, { variadic: true }] : undefined;
}
