import type { CommandDefinition } from '../definition.js';
import { commandOf, type Field, type KeyOf, oneOf, type SchemaCommand, union } from './command.js';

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

/** A command whose options are the properties of a JSON Schema, or of a Standard Schema that offers one. */
export function fromJsonSchema<const Schema extends object>(
  schema: Schema,
  command: SchemaCommand<NoInfer<PropertyOf<Schema>>>,
): CommandDefinition {
  const root = jsonSchemaOf(schema);
  const properties = alternatives(root, root, new Set())
    .flatMap((node) => Object.entries(nodeOf(node.properties)))
    .filter(([, property]) => property !== false)
    .map(([key, property]): [string, Field] => [key, propertyOf(property, root)]);
  return commandOf(properties, { description: textOf(root), ...command } as SchemaCommand<string>);
}

function jsonSchemaOf(schema: object): Node {
  const standard = (schema as Partial<StandardJsonSchema>)['~standard'];
  if (!standard) return schema as Node;
  if (!standard.jsonSchema) throw new Error('This Standard Schema offers no JSON Schema; convert it first');
  return standard.jsonSchema.input({ target: 'draft-2020-12' }) as Node;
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
