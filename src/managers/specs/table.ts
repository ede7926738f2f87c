import type { CommandSpec, OptionSpec, PositionalSpec, ValueSpec } from '../../spec/spec.js';

/**
 * A Spec, one line for each command or option: its usage, then its description and any tables of its own.
 *
 *     'remove rm <@dependency>...'     a command, its alias and its positionals
 *     'exec <@tool> ...'               the words after the tool are the tool's
 *     '--omit -o <dev|peer>...'        an option with choices, which may be repeated
 *     '--[no-]audit', '--bail=[n]'     a negatable switch; a value that is optional and attached
 *
 * A placeholder is `<file>`, `<file:js,ts>`, `<dir>`, `<a|b>`, `<@source>`, or any other word for free text.
 */
export interface CommandTable {
  [usage: string]: string | [description: string, ...tables: CommandTable[]];
}

const GLOBAL = '+global';
const HIDDEN = '+hidden';
const VERSION_MARK = / \+(since|until)(\d+)/g;

export function define(usage: string, ...tables: CommandTable[]): CommandSpec {
  const words = usage.split(' ');
  const [name = '', ...aliases] = words.filter((word) => /^\w/.test(word));
  const entries = Object.entries(Object.assign({}, ...tables) as CommandTable);
  const commands: CommandSpec[] = [];
  const options: OptionSpec[] = [];
  for (const [key, entry] of entries) {
    const [description, ...own] = typeof entry === 'string' ? [entry] : entry;
    if (key.startsWith('-')) options.push(optionOf(key, description));
    else commands.push({ ...define(key, ...own), description });
  }
  commands.sort((a, b) => (a.name < b.name ? -1 : 1));
  return { name, aliases, hidden: words.includes(HIDDEN), commands, options, positionals: positionalsOf(words) };
}

/** These options are valid in every subcommand too. */
export function everywhere(table: CommandTable): CommandTable {
  return marked(table, GLOBAL);
}

/** Understood, but left out of the full list. An option still completes once its name is begun. */
export function unlisted(table: CommandTable): CommandTable {
  return marked(table, HIDDEN);
}

/** These entries exist from this major version on. */
export function since(major: number, table: CommandTable): CommandTable {
  return marked(table, `+since${major}`);
}

/** These entries exist up to and including this major version. */
export function until(major: number, table: CommandTable): CommandTable {
  return marked(table, `+until${major}`);
}

/** The tables as one, with only what that major version has. */
export function atMajor(major: number, ...tables: CommandTable[]): CommandTable {
  const entries = tables.flatMap((table) => Object.entries(table));
  const present = entries.filter(([usage]) =>
    [...usage.matchAll(VERSION_MARK)].every(([, kind, at]) =>
      kind === 'since' ? major >= Number(at) : major <= Number(at),
    ),
  );
  return Object.fromEntries(
    present.map(([usage, entry]) => [
      usage.replace(VERSION_MARK, ''),
      typeof entry === 'string' ? entry : [entry[0], atMajor(major, ...(entry.slice(1) as CommandTable[]))],
    ]),
  );
}

/** Returns a function that takes options from the table by their first long name: `pick('json dry-run')`. */
export function picker(table: CommandTable): (names: string) => CommandTable {
  const byName = new Map(Object.entries(table).map((entry) => [/^--(?:\[no-])?([^ =]+)/.exec(entry[0])?.[1], entry]));
  return (names) => Object.fromEntries(names.split(/\s+/).map((name) => byName.get(name) ?? unknownOption(name)));
}

function unknownOption(name: string): never {
  throw new Error(`--${name} is not in the table`);
}

function marked(table: CommandTable, mark: string): CommandTable {
  return Object.fromEntries(Object.entries(table).map(([usage, entry]) => [`${usage} ${mark}`, entry]));
}

function optionOf(usage: string, description: string): OptionSpec {
  const words = usage.replace('[no-]', '').split(/[ =]/);
  const placeholder = words.find((word) => /^[<[]/.test(word));
  return {
    names: words.filter((word) => word.startsWith('-')),
    description,
    value: placeholder
      ? { ...valueOf(placeholder), optional: placeholder.startsWith('['), attached: usage.includes('=') }
      : undefined,
    repeatable: usage.includes('...'),
    negatable: usage.includes('[no-]'),
    global: words.includes(GLOBAL),
    hidden: words.includes(HIDDEN),
  };
}

function positionalsOf(words: string[]): PositionalSpec[] {
  return words.flatMap((word, at) =>
    word.startsWith('<') ? { ...valueOf(word), variadic: word.endsWith('...'), forwards: words[at + 1] === '...' } : [],
  );
}

function valueOf(placeholder: string): ValueSpec {
  const name = placeholder.replace(/\.\.\.$/, '').slice(1, -1);
  if (name.startsWith('@')) return { source: name.slice(1) };
  if (name.includes('|')) return { choices: name.split('|').filter(Boolean) };
  if (name.startsWith('file:')) return { files: { extensions: name.slice('file:'.length).split(',') } };
  return { name, files: name === 'dir' ? { directories: true } : name === 'file' };
}
