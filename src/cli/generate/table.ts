import { bareExtension, type Candidate, type Files } from '../../spec/answer.js';
import { choicesOf, rulesOut, rulesOutValue, spellings } from '../../spec/engine.js';
import { negatedNames, optionsInScope } from '../../spec/parse.js';
import { printable } from '../../spec/printable.js';
import type { CommandSpec, OptionSpec, Spec, ValueSpec } from '../../spec/spec.js';

/**
 * A Spec as rows of text, with all worked out that does not depend on the line. Commands, options and values go by
 * numbers, the root being command 0.
 *
 * | Key                               | Row                                                                      |
 * | --------------------------------- | ------------------------------------------------------------------------ |
 * | `command <command> <word>`        | the subcommand                                                           |
 * | `commands <command>`              | for each word to offer: it, its description, the name it is an alias of  |
 * | `option <command> <name>`         | the options and `<value>:<choice>`s that it rules out, its value, arity  |
 * | `options <command>`               | for each name to offer: it, its description, the option                  |
 * | `choice <command> <value> <word>` | the options that this value rules out                                    |
 * | `positional <command> <n>`        | its value, and `yes` if it forwards                                      |
 * | `rest <command>`                  | the same, for every later word                                           |
 * | `value <value>`                   | `program` or `exec` if computed, files, their directory, separator,      |
 * |                                   | `yes` to keep the order, `yes` for no space, then each choice and its    |
 * |                                   | description. A value with no row is any file.                            |
 * | `everything`                      | `yes`: the program is asked for every word                               |
 */
export class CompletionTable {
  readonly rows = new Map<string, string[]>();
  /** The values that have an `exec`, by their numbers. */
  readonly commands = new Map<string, ValueSpec>();
  readonly #numbers = new Map<object, string>();

  /** With no Spec, every word is left to the program. */
  constructor(spec: Spec | undefined) {
    if (spec) this.#addCommand([spec]);
    else this.#add('everything', ['yes']);
  }

  #addCommand(path: CommandSpec[]): string {
    const command = path.at(-1) as CommandSpec;
    const id = this.#numberOf(command);
    this.#addOptions(id, optionsInScope({ path, command, options: [], positionals: [] }));
    this.#addPositionals(id, command);

    const children = (command.commands ?? []).map((child) => ({ ...child, id: this.#addCommand([...path, child]) }));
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
        .concat(option.conflicts ? options.flatMap((other) => this.#choicesRuledOut(command, option, other)) : [])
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

  /** The choices of `other` that `option` rules out. Each rules out `option` in turn. */
  #choicesRuledOut(command: string, option: OptionSpec, other: OptionSpec): string[] {
    const { value } = other;
    if (!value) return [];
    return printable({ candidates: choicesOf(value), files: false }).candidates.flatMap(({ value: word }, at) => {
      if (!rulesOutValue(option, other, word)) return [];
      const key = `choice ${command} ${this.#numberOf(value)} ${word}`;
      this.rows.set(key, [[...(this.rows.get(key) ?? []), this.#numberOf(option)].join(' ')]);
      return [`${this.#numberOf(value)}:${at}`];
    });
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
    // The program's reply is the whole answer, so beside a source a command is not run.
    const computed = value.source !== undefined ? 'program' : value.exec ? 'exec' : '';
    const { choices, separator = '', files = !choices && !computed, keepOrder, noSpace } = value;
    if (files === true && !choices && !computed) return id;
    if (computed === 'exec') this.commands.set(id, value);
    const within = (typeof files === 'object' && files.within) || '';
    const head = [computed, filterOf(files), within, separator, keepOrder ? 'yes' : '', noSpace ? 'yes' : ''];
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
  const patterns = [
    ...(files.extensions ?? []).map((suffix) => `*.${bareExtension(suffix)}`),
    ...(files.patterns ?? []),
  ];
  const escaped = patterns.map((pattern) => pattern.replace(/[.[\\()+?{|^$]/g, '\\$&').replaceAll('*', '.*'));
  return `^(${escaped.join('|') || '.*'})$`;
}
