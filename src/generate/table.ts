import type { Candidate, Files } from '../spec/answer.js';
import { choicesOf, rulesOut, spellings } from '../spec/engine.js';
import { negatedNames, optionsInScope } from '../spec/parse.js';
import { printable } from '../spec/printable.js';
import type { CommandSpec, OptionSpec, Spec, ValueSpec } from '../spec/spec.js';

/**
 * A Spec as rows of text, with all worked out that does not depend on the line. Commands, options and values go by
 * numbers, the root being command 0.
 *
 * | Key                          | Row                                                                     |
 * | ---------------------------- | ----------------------------------------------------------------------- |
 * | `command <command> <word>`   | the subcommand                                                          |
 * | `commands <command>`         | for each word to offer: it, its description, the name it is an alias of |
 * | `option <command> <name>`    | the options that it rules out, its value, its arity                     |
 * | `options <command>`          | for each name to offer: it, its description, the option                 |
 * | `positional <command> <n>`   | its value, and `yes` if it forwards                                     |
 * | `rest <command>`             | the same, for every later word                                          |
 * | `value <value>`              | `yes` if it has a source, files, their directory, separator, then each  |
 * |                              | choice and its description. A value with no row is any file.            |
 */
export function tableOf(spec: Spec): Map<string, string[]> {
  const table = new Table();
  table.addCommand([spec]);
  return table.rows;
}

class Table {
  readonly rows = new Map<string, string[]>();
  readonly #numbers = new Map<object, string>();

  addCommand(path: CommandSpec[]): string {
    const command = path.at(-1) as CommandSpec;
    const id = this.#numberOf(command);
    this.#addOptions(id, optionsInScope({ path, command, options: [], positionals: [] }));
    this.#addPositionals(id, command);

    const children = (command.commands ?? []).map((child) => ({ ...child, id: this.addCommand([...path, child]) }));
    for (const child of children) this.#add(`command ${id} ${child.name}`, [child.id]);
    for (const child of children) {
      for (const alias of child.aliases ?? []) this.#add(`command ${id} ${alias}`, [child.id]);
    }
    const offered = children
      .filter(({ hidden }) => !hidden)
      .flatMap(({ name, aliases = [], description }) => {
        const aliased = aliases.map((value) => ({ value, description }));
        return [...fields([{ value: name, description }], ''), ...fields(aliased, name)];
      });
    this.#add(`commands ${id}`, offered);
    return id;
  }

  #addOptions(command: string, options: OptionSpec[]): void {
    const offered: string[] = [];
    for (const option of options) {
      const ruledOut = options
        .filter((other) => (other === option ? !option.repeatable : rulesOut(option, other) || rulesOut(other, option)))
        .map((other) => this.#numberOf(other))
        .join(' ');
      // A name that a nearer option has taken is not listed twice.
      const free = spellings(option).filter(({ value }) => !this.rows.has(`option ${command} ${value}`));
      if (!option.hidden) offered.push(...fields(free, this.#numberOf(option)));
      const row = [ruledOut, option.value ? this.#addValue(option.value) : '', arityOf(option)];
      for (const name of option.names) this.#add(`option ${command} ${name}`, row);
      for (const name of negatedNames(option)) this.#add(`option ${command} ${name}`, [ruledOut, '', '']);
    }
    this.#add(`options ${command}`, offered);
  }

  #addPositionals(command: string, { positionals = [{ variadic: true }] }: CommandSpec): void {
    positionals.forEach((positional, at) => {
      const isRest = positional.variadic && at === positionals.length - 1;
      const row = [this.#addValue(positional), positional.forwards ? 'yes' : ''];
      this.#add(isRest ? `rest ${command}` : `positional ${command} ${at}`, row);
    });
  }

  #addValue(value: ValueSpec): string {
    const id = this.#numberOf(value);
    const { choices, source, separator = '', files = !choices && source === undefined } = value;
    if (files === true && !choices && source === undefined) return id;
    const within = (typeof files === 'object' && files.within) || '';
    const head = [source === undefined ? '' : 'yes', filterOf(files), within, separator];
    this.#add(`value ${id}`, [...head, ...fields(choicesOf(value))]);
    return id;
  }

  /** The first row for a key wins. */
  #add(key: string, row: string[]): void {
    if (row.length > 0 && !this.rows.has(key)) this.rows.set(key, row);
  }

  #numberOf(part: object): string {
    if (!this.#numbers.has(part)) this.#numbers.set(part, String(this.#numbers.size));
    return this.#numbers.get(part) as string;
  }
}

function fields(candidates: Candidate[], ...more: string[]): string[] {
  const safe = printable({ candidates, files: false }).candidates;
  return safe.flatMap(({ value, description = '' }) => [value, description, ...more]);
}

function arityOf({ value }: OptionSpec): string {
  if (!value || value.attached) return '';
  return (value.optional ? 'optional' : 'required') + (value.variadic ? '-many' : '');
}

/** Nothing, `any`, or a regular expression for base names. Directories are always offered, and no name fits `/`. */
function filterOf(files: Files): string {
  if (typeof files === 'boolean') return files ? 'any' : '';
  if (files.directories) return '/';
  const patterns = [...(files.extensions ?? []).map((suffix) => `*.${suffix}`), ...(files.patterns ?? [])];
  const escaped = patterns.map((pattern) => pattern.replace(/[.[\\()+?{|^$]/g, '\\$&').replaceAll('*', '.*'));
  return `^(${escaped.join('|') || '.*'})$`;
}
