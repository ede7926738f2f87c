import type { CommandSpec } from '../../spec/spec.js';
import { readCommands } from './commands.js';
import { findFuller } from './fuller.js';
import { type Section, toSections } from './layout.js';
import { toLines } from './lines.js';
import { distinctOptions } from './merge.js';
import { readOptions } from './options.js';
import { readPositionals } from './positionals.js';
import { afterPath, readArguments } from './synopsis.js';
import { readUsage, type Usage } from './usage.js';

export interface HelpPage {
  command: CommandSpec;
  /** The arguments of a fuller help that the text points to, such as `['--help', 'options']`. */
  fuller?: string[];
}

/** `path` is the tool's name, then the subcommands whose help this is. No result: the text is no help. */
export function readHelp(text: string, path: string[]): HelpPage | undefined {
  const [tool = '', ...subcommands] = path;
  const lines = toLines(text);
  const sections = toSections(lines);
  const usage = readUsage(sections, tool);
  const listed = readCommands(sections, usage, subcommands);
  const commands = withoutSiblings(listed, subcommands.at(-1));
  const { forms, ownSections } = apartFrom(commands, sections, usage, subcommands);
  const shown = forms.map(readArguments);
  const options = distinctOptions([...readOptions(ownSections), ...shown.flatMap((form) => form.options ?? [])]);

  const isHeaded = sections.some(({ kind }) => kind === 'usage' || kind === 'options' || kind === 'commands');
  const evidence = listed.length + options.length + (isHeaded ? 1 + usage.forms.length : 0);
  if (evidence < 2) return undefined;
  const name = subcommands.at(-1) ?? tool;
  const command =
    commands.length > 0
      ? { name, options, commands }
      : { name, options, positionals: readPositionals(sections, shown) };
  return { command, fuller: findFuller(lines, options) };
}

/** Many tools print one page whatever the subcommand. Its flags hold, but its commands are not this one's own. */
function withoutSiblings(listed: CommandSpec[], subcommand: string | undefined): CommandSpec[] {
  if (subcommand === undefined) return listed;
  if (listed.some(({ name, aliases }) => name === subcommand || aliases?.includes(subcommand))) return [];
  return listed.filter(({ name }) => !name.startsWith(`${subcommand}:`));
}

/** Leaves out the usage of each subcommand, and the part of the page that a further usage of one opens. */
function apartFrom(
  commands: CommandSpec[],
  sections: Section[],
  usage: Usage,
  path: string[],
): { forms: string[][]; ownSections: Section[] } {
  const names = new Set(commands.map(({ name }) => name));
  const forms = usage.forms.map(({ words, row }) => ({ rest: afterPath(words, path) ?? [], row }));
  const foreign = new Set(forms.filter(({ rest: [first = ''] }) => names.has(first)).map(({ row }) => row));
  const usages = sections.filter(({ kind }) => kind === 'usage');
  const opening = usages.slice(1).find(({ rows: [first] }) => first && foreign.has(first));
  const ownForms = forms.filter(({ rest, row }) => rest.length > 0 && !foreign.has(row));
  return {
    forms: ownForms.map(({ rest }) => rest),
    ownSections: opening && ownForms.length > 0 ? sections.slice(0, sections.indexOf(opening)) : sections,
  };
}
