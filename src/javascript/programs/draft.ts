import type { CommandSpec, OptionSpec, PositionalSpec } from '../../spec/spec.js';
import { possibleValues, propertyOf, textsOf } from '../possible.js';

const FLAG = /^--?[\p{L}\d][\p{L}\w.:-]*$/u;

/** What is said twice of one flag is merged, and what was said first wins. */
export function addDraftOption(command: CommandSpec, { names: given, ...fields }: OptionSpec): void {
  const names = [...new Set(given)].filter((name) => FLAG.test(name));
  if (names.length === 0) return;
  const options = (command.options ??= []);
  const known = options.find((option) => option.names.some((name) => names.includes(name)));
  if (!known) {
    options.push({ names, ...fields });
    return;
  }
  known.names = [...new Set([...known.names, ...names])];
  known.description ??= fields.description;
  known.hidden ||= fields.hidden;
  known.repeatable ||= fields.repeatable;
  if (fields.value)
    known.value = { ...known.value, ...fields.value, choices: known.value?.choices ?? fields.value.choices };
}

/** From a declaration such as `deploy <target> [files...]` or `db migrate`. `$0` and `*` are the parent itself. */
export function addCommand(parent: CommandSpec, declaration: string): CommandSpec {
  let command = parent;
  for (const name of declaration.split(/\s+/).filter((word) => /^[\p{L}\d]/u.test(word) && !/[>\]]$/.test(word))) {
    const siblings = (command.commands ??= []);
    command = siblings.find((sibling) => sibling.name === name) ?? { name };
    if (!siblings.includes(command)) siblings.push(command);
  }
  addPositionals(command, declaration);
  return command;
}

export function addPositionals(command: CommandSpec, declaration: string, fields: PositionalSpec = {}): void {
  for (const [, name = ''] of declaration.matchAll(/[<[]([^<>[\]]+)[>\]]/g)) {
    (command.positionals ??= []).push({ name: name.replaceAll('.', ''), variadic: name.includes('..'), ...fields });
  }
}

/** `dry` is `--dry`, and `d` is `-d`. */
export function dashed(name: string): string {
  if (name.startsWith('-')) return name;
  return name.length === 1 ? `-${name}` : `--${name}`;
}

export function camelToKebab(name: string): string {
  return name.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Every string that a part, or one of these keys of it, may be or list. */
export function textsAt(part: unknown, ...keys: string[]): string[] {
  const values = possibleValues(part);
  return textsOf(keys.length === 0 ? values : keys.flatMap((key) => propertyOf(values, key)));
}

export function isTrueAt(part: unknown, ...keys: string[]): boolean {
  return keys.some((key) => propertyOf(possibleValues(part), key).includes(true));
}

export function choicesAmong(texts: string[]): string[] | undefined {
  return texts.length > 0 ? texts : undefined;
}
