import type { CommandDefinition } from '../definition.js';
import {
  combined,
  commandOf,
  type Field,
  type KeyOf,
  oneOf,
  type SchemaCommand,
  union,
  type Variant,
} from './command.js';

export type { SchemaCommand };

/** A schema of zod 3, zod 4 or zod/mini. It is read through its definition, so zod itself is never imported. */
export type ZodSchema<Input = unknown> = { _zod: { input: Input } } | { _input: Input };

type Node = Record<string, unknown>;

const NUMBERS = new Set(['number', 'int', 'bigint', 'date']);
const EMPTY = new Set(['null', 'undefined', 'void', 'never', 'nan']);

/** A command whose options are the properties of an object schema, or of a union or intersection of them. */
export function fromZod<Input>(
  schema: ZodSchema<Input>,
  command: SchemaCommand<NoInfer<KeyOf<Input>>>,
): CommandDefinition {
  const variants = variantsOf(schema, []);
  if (variants.length === 0) throw new Error(`The schema of ${command.name} is not a zod object`);
  return commandOf(variants, { description: descriptionOf(schema), ...command } as SchemaCommand<string>);
}

/** `path` ends a schema that holds itself. */
function variantsOf(schema: unknown, path: unknown[]): Variant[] {
  const definition = definitionOf(schema);
  const shape = valueOf(definition.shape);
  if (shape) return [Object.entries(shape).map(([key, property]) => [key, fieldOf(property, new Set())])];
  if (path.includes(identityOf(schema))) return [];
  const parts = innerOf(definition).map((inner) => variantsOf(inner, [...path, identityOf(schema)]));
  return definition.left && parts.flat().length > 0 ? combined(parts) : parts.flat();
}

function definitionOf(schema: unknown): Node {
  const { _zod, _def } = schema as { _zod?: { def: Node }; _def?: Node };
  return _zod?.def ?? _def ?? {};
}

/** zod 3 keeps shapes and defaults behind functions. */
function valueOf(value: unknown): object | undefined {
  return typeof value === 'function' ? value() : (value as object | undefined);
}

function kindOf({ typeName, type }: Node): string {
  return typeof typeName === 'string' ? typeName.slice('Zod'.length).toLowerCase() : String(type);
}

function descriptionOf(schema: unknown): string | undefined {
  // zod/mini has descriptions only in zod's registry.
  const registry: Map<unknown, { description?: string }> | undefined = Reflect.get(globalThis, '__zod_globalRegistry');
  const { _zod, description } = schema as { _zod?: unknown; description?: string };
  return description ?? (_zod ? registry?.get(schema)?.description : undefined);
}

/** A schema and all that it wraps or combines. `seen` ends a schema that holds itself. */
function layers(schema: unknown, seen: Set<unknown>): unknown[] {
  if (seen.has(identityOf(schema))) return [];
  seen.add(identityOf(schema));
  return [schema, ...innerOf(definitionOf(schema)).flatMap((inner) => layers(inner, seen))];
}

/** A lazy schema may build itself anew on every call. */
function identityOf(schema: unknown): unknown {
  const { getter } = definitionOf(schema);
  return getter ? String(getter) : schema;
}

function innerOf(definition: Node): unknown[] {
  const { innerType, schema, getter, options, left, right } = definition;
  // What is typed is a pipe's input, unless that is only a function that prepares it.
  const piped = definition.in && kindOf(definitionOf(definition.in)) === 'transform' ? definition.out : definition.in;
  const branded = kindOf(definition) === 'branded' && definition.type;
  return [innerType, schema, valueOf(getter), piped, branded, left, right, options].flat().filter(Boolean);
}

function fieldOf(schema: unknown, seen: Set<unknown>): Field {
  const all = layers(schema, seen);
  const fields = all.map((layer) => {
    const own = ownField(definitionOf(layer), seen);
    return { ...own, description: descriptionOf(layer) ?? own.description };
  });
  const field = union(fields);
  // A default may be a function that counts or asks, so it is called only where it matters: for `--no-x`.
  const defaults = field.boolean ? all.map((layer) => valueOf(definitionOf(layer).defaultValue)) : [];
  return { ...field, defaultValue: defaults.find((value) => value !== undefined) };
}

function ownField(definition: Node, seen: Set<unknown>): Field {
  const kind = kindOf(definition);
  const { entries, values, value, element, valueType, type } = definition;
  if (kind === 'boolean') return oneOf([true, false]);
  if (kind === 'literal') return oneOf([values ?? value].flat());
  if (kind === 'enum' || kind === 'nativeenum') return oneOf(enumValues((entries ?? values) as Node | unknown[]));
  if (kind === 'array' || kind === 'set') return { ...fieldOf(element ?? valueType ?? type, seen), list: true };
  if (EMPTY.has(kind) || innerOf(definition).length > 0) return oneOf([]);
  return { choices: [], open: NUMBERS.has(kind) ? 'number' : 'text' };
}

/** A numeric TypeScript enum also maps each number back to its name. */
function enumValues(entries: Node | unknown[]): unknown[] {
  const values = Object.values(entries);
  if (Array.isArray(entries)) return values;
  return Object.entries(entries).flatMap(([key, value]) => (values.includes(Number(key)) ? [] : [value]));
}
