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
  return defineAt(0, usage, ...tables);
}

/** With only what that major version has. A command's table is read when the command is first looked into. */
export function defineAt(major: number, usage: string, ...tables: CommandTable[]): CommandSpec {
  const words = usage.split(' ');
  const [name = '', ...aliases] = words.filter((word) => /^\w/.test(word));
  let entries: [string, CommandTable[string]][] | undefined;
  let commands: CommandSpec[] | undefined;
  let options: OptionSpec[] | undefined;
  const entriesOf = (areOptions: boolean): { key: string; description: string; own: CommandTable[] }[] =>
    (entries ??= presentAt(major, tables))
      .filter(([key]) => key.startsWith('-') === areOptions)
      .map(([key, entry]) => {
        const [description, ...own] = typeof entry === 'string' ? [entry] : entry;
        return { key, description, own };
      });
  return {
    name,
    aliases,
    hidden: words.includes(HIDDEN),
    positionals: positionalsOf(words),
    get commands() {
      if (commands) return commands;
      commands = entriesOf(false)
        .map(({ key, description, own }) => Object.assign(defineAt(major, key, ...own), { description }))
        .sort((a, b) => (a.name < b.name ? -1 : 1));
      Object.freeze(commands);
      return commands;
    },
    get options() {
      return (options ??= entriesOf(true).map(({ key, description }) => optionOf(key, description)));
    },
  };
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

/** The entries of all the tables that this major version has. Of two with one usage, the later wins. */
function presentAt(major: number, tables: CommandTable[]): [string, CommandTable[string]][] {
  const present = new Map<string, CommandTable[string]>();
  for (const [usage, entry] of tables.flatMap((table) => Object.entries(table))) {
    const marks = /\+(?:since|until)/.test(usage) ? [...usage.matchAll(VERSION_MARK)] : [];
    if (marks.every(([, kind, at]) => (kind === 'since' ? major >= Number(at) : major <= Number(at))))
      present.set(marks.length > 0 ? usage.replace(VERSION_MARK, '') : usage, entry);
  }
  return [...present];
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
  // With no prototype it starts as a hash table, and V8 need not make a shape for each key.
  const withMarks = Object.create(null) as CommandTable;
  for (const usage in table) withMarks[`${usage} ${mark}`] = table[usage] as CommandTable[string];
  return withMarks;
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
