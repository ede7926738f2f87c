import type { Candidate } from '../spec/answer.js';
import type { CommandSpec, OptionSpec, PositionalSpec } from '../spec/spec.js';
import { announcedChoices, choicesInPlaceholder, isValue, mentionedChoices } from './choices.js';
import { describe } from './descriptions.js';
import type { Section } from './layout.js';
import { filesFor, isGenericNoun, namesPath, placeholderName } from './placeholders.js';
import type { Row } from './rows.js';

/** `serve|server|s`, in the usage of a tool that stands for a subcommand of another. */
const COMMAND_WITH_ALIASES = /^([a-z])[\w|-]+\|\1$/;
/** The first cell of a table's own header. */
const COLUMN_TITLE = /^(?:name|value|type|id)$/i;

/** From the table of arguments, the usage if it has only one form, and any table of an argument's values. */
export function readPositionals(
  sections: Section[],
  forms: Pick<CommandSpec, 'positionals'>[],
  placeholders: string[],
): PositionalSpec[] | undefined {
  const rows = sections.flatMap((section) => (section.kind === 'arguments' ? section.rows : []));
  const tabled = placeholders.map(
    (word): PositionalSpec => valuesInOwnTable(word, sections) ?? valuesBeside(word, sections) ?? {},
  );
  return (
    ifInformative(describedArguments(rows.filter(({ flags }) => !flags))) ??
    ifInformative(tabled) ??
    (forms.length === 1 ? forms[0]?.positionals : undefined)
  );
}

/** `<increment>` is short for `--increment <value>`, and takes the same values. */
export function positionalsLikeOptions(placeholders: string[], options: OptionSpec[]): PositionalSpec[] | undefined {
  return ifInformative(
    placeholders.map((word) => {
      const choices = options.find(({ names }) => names.includes(`--${placeholderName(word)}`))?.value?.choices;
      return choices ? { choices, files: true } : {};
    }),
  );
}

/** From words such as `<enter|exit>` and `[dir]`. */
export function positionalsOf(placeholders: string[]): PositionalSpec[] | undefined {
  return ifInformative(
    placeholders
      .filter((word) => !COMMAND_WITH_ALIASES.test(word))
      .map((word, index) => {
        // Only a first argument is narrowed to directories: in `[file] [dir]`, either may stand anywhere.
        const files = index === 0 && !/[|/]/.test(word) ? filesFor(word) || undefined : undefined;
        const listed = choicesInPlaceholder(word);
        // In `[template|directory]` both words are placeholders, though only one is known as such.
        return listed && !(listed.files && word.split('|').length === 2)
          ? listed
          : { name: placeholderName(word), files };
      }),
  );
}

/** A row that stands further right than the argument above it is one of that argument's values. */
function describedArguments(rows: Row[]): PositionalSpec[] {
  const groups: { row: Row; nested: Row[] }[] = [];
  for (const row of rows) {
    const above = groups.at(-1);
    // citty aligns its arguments at their ends, and writes them in capitals.
    if (above && row.indent > above.row.indent && /^[a-z]/.test(row.term)) above.nested.push(row);
    else groups.push({ row, nested: [] });
  }
  return groups.map(({ row: { term, body }, nested }) => {
    // As in `KIND=<page|layout>`.
    const listed = announcedChoices(body) ?? choicesInPlaceholder(term.replace(/^\[?[\w-]+=/, ''));
    return listed ?? valuesInRows(nested) ?? (namesPath(term) ? undefined : mentionedChoices(body, term)) ?? {};
  });
}

/** The table under "Templates:" or "Available templates", for `<template>`. */
function valuesInOwnTable(placeholder: string, sections: Section[]): PositionalSpec | undefined {
  const name = placeholderName(placeholder)?.toLowerCase();
  if (!name || (isGenericNoun(name) && name !== 'target')) return undefined;
  const titles = new Set([`${name}s`, `${name}es`, name.replace(/y$/, 'ies')]);
  const tables = sections.filter(({ kind }) => kind === 'other' || kind === 'reference');
  const table = tables.find(({ title }) =>
    title
      .toLowerCase()
      .split(/\W+/)
      .some((word) => titles.has(word)),
  );
  return table && valuesInRows(table.rows);
}

/** From "Version can be: a | b", or from the description of a default command, which cac lists as `[mode]`. */
function valuesBeside(placeholder: string, sections: Section[]): PositionalSpec | undefined {
  const opening = new RegExp(`^${placeholderName(placeholder)} (?:can|may|must) be(?: one of)?:?$`, 'i');
  const rows = sections.flatMap((section) => [{ ...section, term: section.title, body: [] }, ...section.rows]);
  const at = rows.findIndex(({ term }) => opening.test(term));
  const below = at < 0 ? undefined : (rows[at]?.body[0]?.text ?? rows[at + 1]?.term);
  const body = below
    ? [{ indent: 0, text: below, afterBlank: false }]
    : rows.find(({ term }) => term === placeholder)?.body;
  const listed =
    body && !namesPath(placeholder) ? (announcedChoices(body) ?? mentionedChoices(body, placeholder)) : undefined;
  const choices = listed?.choices?.filter((choice) => !/^\d/.test(typeof choice === 'string' ? choice : choice.value));
  return choices && { choices, files: true };
}

/** A table may list only the built-in values, so files stay on offer. */
function valuesInRows(rows: Row[]): PositionalSpec | undefined {
  const choices = rows.flatMap(({ term, body, flags }, index): Candidate[] => {
    const value = term.replace(/^[-*•] +/, '');
    const isHeader = index === 0 && COLUMN_TITLE.test(value);
    return flags || isHeader || !isValue(value) ? [] : [{ value, description: describe(body) }];
  });
  return choices.length > 1 ? { choices, files: true } : undefined;
}

/** The arguments, if any has values or a kind of file. Help often leaves some out, so files are offered after the last. */
function ifInformative(positionals: PositionalSpec[]): PositionalSpec[] | undefined {
  return positionals.some(({ choices, files }) => choices ?? files) ? [...positionals, { variadic: true }] : undefined;
}
