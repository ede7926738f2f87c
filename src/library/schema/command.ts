import type { Choice, CommandDefinition, Completer, OptionDefinition, ValueSources } from '../definition.js';
import { kebabCase, withDashes } from '../names.js';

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

/** @internal Properties of the same name, as in the members of a union, are merged. */
export function commandOf(properties: [string, Field][], command: SchemaCommand<string>): CommandDefinition {
  const { completers = {}, short = {}, positionals = [], flag = kebabCase, ...plain } = command;
  const fields = new Map<string, Field>();
  for (const [key, field] of properties) fields.set(key, union([fields.get(key) ?? field, field]));
  const unknown = [...Object.keys({ ...completers, ...short }), ...positionals].find((key) => !fields.has(key));
  if (unknown !== undefined) throw new Error(`The schema of ${plain.name} has no property "${unknown}"`);

  const sources = new Map(Object.entries(completers));
  const shortNames = new Map(Object.entries(short));
  const options = [...fields]
    .filter(([key]) => !positionals.includes(key))
    .map(([key, field]) => optionOf([flag(key), shortNames.get(key) ?? []].flat(), field, sources.get(key)));
  return {
    ...plain,
    options,
    positionals: positionals.map((name) => {
      const field = fields.get(name) as Field;
      return { name, description: field.description, variadic: field.list, ...valueOf(field, sources.get(name)) };
    }),
  };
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
  if (source) return { ...listed, ...(typeof source === 'function' ? { complete: source } : source) };
  return { ...listed, files: open === 'text' };
}
