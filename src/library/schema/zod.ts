import type { CommandDefinition } from '../definition.js';
import { commandOf, type Field, type KeyOf, oneOf, type SchemaCommand, union } from './command.js';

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
  const shapes = layers(schema, new Set()).flatMap((layer) => valueOf(definitionOf(layer).shape) ?? []);
  if (shapes.length === 0) throw new Error(`The schema of ${command.name} is not a zod object`);
  const properties = shapes
    .flatMap((shape) => Object.entries(shape))
    .map(([key, property]): [string, Field] => [key, fieldOf(property, new Set())]);
  return commandOf(properties, { description: descriptionOf(schema), ...command } as SchemaCommand<string>);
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
  const definition = definitionOf(schema);
  // A lazy schema may build itself anew on every call.
  const identity = definition.getter ? String(definition.getter) : schema;
  if (seen.has(identity)) return [];
  seen.add(identity);
  return [schema, ...innerOf(definition).flatMap((inner) => layers(inner, seen))];
}

function innerOf(definition: Node): unknown[] {
  const { innerType, schema, getter, options, left, right } = definition;
  // What is typed is a pipe's input, unless that is only a function that prepares it.
  const piped = definition.in && kindOf(definitionOf(definition.in)) === 'transform' ? definition.out : definition.in;
  const branded = kindOf(definition) === 'branded' && definition.type;
  return [innerType, schema, valueOf(getter), piped, branded, left, right, options].flat().filter(Boolean);
}

function fieldOf(schema: unknown, seen: Set<unknown>): Field {
  const fields = layers(schema, seen).map((layer) => {
    const definition = definitionOf(layer);
    const own = ownField(definition, seen);
    const defaultValue = valueOf(definition.defaultValue);
    return { ...own, description: descriptionOf(layer) ?? own.description, defaultValue };
  });
  return union(fields);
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
