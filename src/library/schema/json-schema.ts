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

/** A Standard Schema that can describe itself as JSON Schema. */
export interface StandardJsonSchema<Input = unknown> {
  readonly '~standard': {
    readonly jsonSchema: { input(options: { target: 'draft-2020-12' }): object };
    readonly types?: { readonly input: Input } | undefined;
  };
}

/** The names of a schema's properties, or any string where its type does not tell. */
export type PropertyOf<Schema> =
  Schema extends StandardJsonSchema<infer Input>
    ? KeyOf<Input>
    : Schema extends { allOf: unknown } | { anyOf: unknown } | { oneOf: unknown } | { $ref: unknown }
      ? string
      : Schema extends { properties: infer Properties }
        ? KeyOf<Properties>
        : string;

type Node = Record<string, unknown>;

/** How zod, Valibot and ArkType are told to accept any value where JSON Schema has no word for a type, such as a date. */
const LENIENT = { unrepresentable: 'any', errorMode: 'ignore', fallback: ({ base }: Node): unknown => base };

/** A command whose options are the properties of a JSON Schema, or of a Standard Schema that offers one. */
export function fromJsonSchema<const Schema extends object>(
  schema: Schema,
  command: SchemaCommand<NoInfer<PropertyOf<Schema>>>,
): CommandDefinition {
  const standard = (schema as Partial<StandardJsonSchema>)['~standard'];
  if (standard && !standard.jsonSchema) throw new Error('This Standard Schema offers no JSON Schema; convert it first');
  const conversion = { target: 'draft-2020-12', libraryOptions: LENIENT } as const;
  let root: Node;
  try {
    root = (standard ? standard.jsonSchema.input(conversion) : schema) as Node;
  } catch (error) {
    return unreadable(command as SchemaCommand<string>, error);
  }
  return commandOf(variantsOf(root, root, []), { description: textOf(root), ...command } as SchemaCommand<string>);
}

/** The program must still run, so the error is kept for a TAB, where `tab check` finds it. */
function unreadable(command: SchemaCommand<string>, error: unknown): CommandDefinition {
  const fail = (): never => {
    throw error;
  };
  return {
    ...commandOf([], { ...command, completers: {}, short: {}, positionals: [] }),
    positionals: [{ variadic: true, files: true, complete: fail }],
  };
}

/** `path` ends a schema that holds itself. */
function variantsOf(schema: unknown, root: Node, path: unknown[]): Variant[] {
  if (path.includes(schema)) return [];
  const node = nodeOf(schema);
  const within = (part: unknown): Variant[] => variantsOf(part, root, [...path, schema]);
  const own: Variant = Object.entries(nodeOf(node.properties))
    .filter(([, property]) => property !== false)
    .map(([key, property]) => [key, propertyOf(property, root)]);
  const anyOf = listOf(node.anyOf).flatMap(within);
  return combined([
    [own],
    ...[referredTo(node.$ref, root), node.allOf].flatMap(listOf).map(within),
    // Several members of an `anyOf` may hold at once, unless a constant tells them apart.
    areDiscriminated(anyOf) ? anyOf : [anyOf.flat()],
    listOf(node.oneOf).flatMap(within),
  ]);
}

function areDiscriminated(variants: Variant[]): boolean {
  const listedKeys = variants.map((variant) =>
    variant.filter(([, { choices, open }]) => choices.length > 0 && !open).map(([key]) => key),
  );
  const members = listedKeys.filter((_keys, at) => variants[at]?.length);
  return members[0]?.some((key) => members.every((keys) => keys.includes(key))) ?? false;
}

function nodeOf(value: unknown): Node {
  return typeof value === 'object' && value !== null ? (value as Node) : {};
}

function listOf(value: unknown): unknown[] {
  return value === undefined ? [] : [value].flat();
}

function textOf({ description, title }: Node): string | undefined {
  return [description, title].find((text) => typeof text === 'string');
}

/** A schema and all that it refers to or combines. `seen` ends a schema that holds itself. */
function alternatives(schema: unknown, root: Node, seen: Set<unknown>): Node[] {
  const node = nodeOf(schema);
  if (seen.has(node)) return [];
  seen.add(node);
  const parts = [referredTo(node.$ref, root), node.allOf, node.anyOf, node.oneOf].flatMap(listOf);
  return [node, ...parts.flatMap((part) => alternatives(part, root, seen))];
}

/** Only references within the schema are followed. */
function referredTo(reference: unknown, root: Node): unknown {
  if (typeof reference !== 'string' || !reference.startsWith('#')) return undefined;
  const steps = reference.split('/').slice(1);
  return steps.reduce<unknown>((at, step) => nodeOf(at)[step.replaceAll('~1', '/').replaceAll('~0', '~')], root);
}

/** A property of which nothing is said takes any text. */
function propertyOf(schema: unknown, root: Node): Field {
  const field = fieldOf(schema, root, new Set());
  return field.boolean || field.open || field.choices.length > 0 ? field : { ...field, open: 'text' };
}

function fieldOf(schema: unknown, root: Node, seen: Set<unknown>): Field {
  const fields = alternatives(schema, root, seen).map((node) => {
    const own = ownField(node, root, seen);
    // The text of one constant among alternatives describes that value, and not the property.
    if (node !== schema && typeof node.const === 'string') {
      return { choices: [{ value: node.const, description: textOf(node) }], defaultValue: node.default };
    }
    return { ...own, description: textOf(node) ?? own.description, defaultValue: node.default };
  });
  return union(fields);
}

function ownField(node: Node, root: Node, seen: Set<unknown>): Field {
  if ('const' in node || 'enum' in node) return oneOf([...listOf(node.const), ...listOf(node.enum)]);
  const types = listOf(node.type);
  const isNumber = types.includes('number') || types.includes('integer');
  const plain: Field = {
    choices: [],
    boolean: types.includes('boolean'),
    open: types.includes('string') ? 'text' : isNumber ? 'number' : undefined,
  };
  if (!types.includes('array') && !node.items) return plain;
  const items = [node.prefixItems, node.items].flatMap(listOf).map((item) => fieldOf(item, root, seen));
  return { ...union([plain, ...items]), list: true };
}
