import { stripEscapes } from '../../spec/printable.js';
import type { CommandSpec, OptionSpec } from '../../spec/spec.js';

export interface HelpPage {
  command: CommandSpec;
  /** The arguments of a fuller help that the text points to, such as `['--help', 'options']`. */
  fuller?: string[];
}

/** `path` is the tool's name, then the subcommands whose help this is. No result: the text is no help. */
export function readHelp(text: string, path: string[]): HelpPage | undefined {
  const commands: CommandSpec[] = [];
  const options: OptionSpec[] = [];
  let heading = '';
  for (const line of stripEscapes(text).split(/\r?\n/)) {
    const [term = '', description] = line.trim().split(/ {2,}/);
    const [name] = /^[a-z][\w:-]*/.exec(term) ?? [];
    if (/^\S/.test(line)) heading = line;
    else if (/^--?\w/.test(term)) options.push(readOption(term, description));
    else if (name && name !== path[0] && /commands:?$/i.test(heading)) commands.push({ name, description });
  }
  if (commands.length + options.length === 0) return undefined;
  return { command: { name: path.at(-1) ?? '', commands, options } };
}

function readOption(term: string, description = ''): OptionSpec {
  const option: OptionSpec = { names: term.split(/,? /).filter((word) => word.startsWith('-')), description };
  if (/[<[]/.test(term)) option.value = { optional: !term.includes('<') };
  const words = description.replace(/^\[[^\]]*\] /, '').split(' | ');
  if (option.value && words.length > 1 && words.every((word) => /^\w+$/.test(word))) option.value.choices = words;
  return option;
}
