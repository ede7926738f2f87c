import type { Choice, CommandDefinition, Completer, OptionDefinition, ValueSources } from '../definition.js';
import { kebabCase, withDashes } from '../names.js';
import { toCandidate } from '../sources.js';

const MAX_VARIANTS = 500;

/** @internal What completion needs to know of a schema's property. */
export interface Field {
  description?: string;
  /** Every listed value. */
  choices: Choice[];
  /** It accepts `true`, `false` or both. */
  boolean?: boolean;
  /** It accepts text or numbers beyond the listed ones. */
  open?: 'text' | 'number';
  list?: boolean;
  defaultValue?: unknown;
}

/** @internal */
export type Variant = [key: string, field: Field][];

/** The keys of any member of a union, or any string where the type does not tell. */
export type KeyOf<Value> = unknown extends Value ? string : Value extends object ? keyof Value & string : never;

/** How a schema's properties become a command line. `Key` is the names of the properties. */
export interface SchemaCommand<Key extends string> extends Omit<CommandDefinition, 'options' | 'positionals'> {
  /** Where values come from, when the schema does not list them. */
  completers?: { [Name in Key]?: Completer | ValueSources };
  /** One more name for an option, such as `e`. */
  short?: { [Name in Key]?: string };
  /** Properties that are arguments, in their order. */
  positionals?: readonly Key[];
  /** The option for a property. The default turns `dryRun` and `dry_run` into `--dry-run`. */
  flag?: (key: Key) => string;
}

/** @internal The field that accepts whatever one of these does. */
export function union(fields: Field[]): Field {
  const opens = fields.map(({ open }) => open);
  return {
    description: fields.find(({ description }) => description)?.description,
    choices: [...new Set(fields.flatMap(({ choices }) => choices))],
    boolean: fields.some(({ boolean }) => boolean),
    open: opens.includes('text') ? 'text' : opens.find(Boolean),
    list: fields.some(({ list }) => list),
    defaultValue: fields.find(({ defaultValue }) => defaultValue !== undefined)?.defaultValue,
  };
}

/** @internal */
export function oneOf(values: readonly unknown[]): Field {
  return {
    choices: values.filter((value) => typeof value === 'string' || typeof value === 'number'),
    boolean: values.some((value) => typeof value === 'boolean'),
  };
}

/** @internal Each variant is one form that the whole object can take. Properties of the same name are merged. */
export function commandOf(variants: Variant[], command: SchemaCommand<string>): CommandDefinition {
  const { completers = {}, short = {}, positionals = [], flag = kebabCase, ...plain } = command;
  const fields = merged(variants.flat());
  const unknown = [...Object.keys({ ...completers, ...short }), ...positionals].find((key) => !fields.has(key));
  if (unknown !== undefined) throw new Error(`The schema of ${plain.name} has no property "${unknown}"`);

  const sources = new Map(Object.entries(completers));
  const shortNames = new Map(Object.entries(short));
  const flagFields = new Map([...fields].filter(([key]) => !positionals.includes(key)));
  const forms = variants.map(merged);
  const options = [...flagFields].map(([key, field]) => ({
    ...optionOf([flag(key), shortNames.get(key) ?? []].flat(), field, sources.get(key)),
    conflicts: conflictsOf(key, flagFields, forms, flag),
  }));
  return {
    ...plain,
    options,
    positionals: positionals.map((name) => {
      const field = fields.get(name) as Field;
      return { name, description: field.description, variadic: field.list, ...valueOf(field, sources.get(name)) };
    }),
  };
}

/** @internal */
export function sourcesOf(source: Completer | ValueSources | undefined): ValueSources {
  return typeof source === 'function' ? { complete: source } : { ...source };
}

/** @internal The variants of an object that must fit one of each list, as in an intersection. */
export function combined(parts: Variant[][]): Variant[] {
  // Past the limit nothing is ruled out, since each further union multiplies the variants.
  if (parts.reduce((count, { length }) => count * (length || 1), 1) > MAX_VARIANTS) return [parts.flat(2)];
  return parts
    .filter(({ length }) => length > 0)
    .reduce((all, variants) => all.flatMap((start) => variants.map((variant) => [...start, ...variant])), [[]]);
}

function merged(properties: Variant): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const [key, field] of properties) fields.set(key, union([fields.get(key) ?? field, field]));
  return fields;
}

/** The options that share no variant with `key`, and the listed values that none of its variants has. */
function conflictsOf(
  key: string,
  fields: Map<string, Field>,
  forms: Map<string, Field>[],
  flag: (key: string) => string,
): string[] | undefined {
  const own = forms.filter((form) => form.has(key));
  if (own.length === forms.length) return undefined;
  return [...fields].flatMap(([other, field]) => {
    const beside = own.flatMap((form) => form.get(other) ?? []);
    if (beside.length === 0) return [flag(other)];
    if (other === key || beside.some(({ open }) => open)) return [];
    const allowed = beside.flatMap(listedValues);
    // A conflict is written as one word.
    const ruledOut = listedValues(field).filter((value) => !allowed.includes(value) && !/\s/.test(value));
    return ruledOut.map((value) => `${withDashes(flag(other))}=${value}`);
  });
}

function listedValues({ choices }: Field): string[] {
  return choices.map((choice) => toCandidate(choice).value);
}

function optionOf(names: string[], field: Field, source?: Completer | ValueSources): OptionDefinition {
  const isSwitch = field.boolean && !field.open && field.choices.length === 0 && !source;
  return {
    names: names.map(withDashes),
    description: field.description,
    repeatable: field.list,
    negatable: field.boolean && field.defaultValue === true,
    value: isSwitch ? undefined : { optional: field.boolean, ...valueOf(field, source) },
  };
}

function valueOf({ choices, open }: Field, source?: Completer | ValueSources): ValueSources {
  const listed = choices.length > 0 ? { choices } : {};
  if (source) return { ...listed, ...sourcesOf(source) };
  return { ...listed, files: open === 'text' };
}
