import * as z from 'zod';
// Through `z.core`, the bundle would keep all of zod's locales.
import { toDotPath } from 'zod/v4/core';
import type { CommandSpec, Spec } from '../spec/spec.js';

/**
 * Checks `{"version": 1, "spec": …}` and throws with the fields at fault. An unknown field is a typing mistake in a
 * file, but in a tool's reply it is the work of a newer library.
 */
export function checkSpecDocument(document: unknown, unknownFields: 'refuse' | 'ignore'): Spec {
  const result = documentSchema(unknownFields === 'refuse' ? z.strictObject : z.object).safeParse(document);
  if (result.success) return result.data.spec;
  const faults = result.error.issues.slice(0, 5);
  throw new Error(faults.map(({ path, message }) => `${toDotPath(path) || 'top level'}: ${message}`).join('; '));
}

function documentSchema(object: typeof z.strictObject | typeof z.object): z.ZodType<{ spec: Spec }> {
  const name = z.string().min(1);
  const text = z.string().optional();
  const list = z.array(name).optional();
  const flag = z.boolean().optional();
  const optionName = z.string().regex(/^-\S+$/, 'expected a name with its dashes, such as "--config"');
  const choice = z.union([z.string(), object({ value: z.string(), description: text, group: text })], {
    error: 'expected a string, or an object with a "value"',
  });
  const files = z.union([z.boolean(), object({ directories: flag, extensions: list, patterns: list, within: text })], {
    error: 'expected true, false, or an object with "directories", "extensions", "patterns" or "within"',
  });
  const value = {
    name: text,
    choices: z.array(choice).optional(),
    source: text,
    files: files.optional(),
    separator: text,
    variadic: flag,
  };
  const option = object({
    names: z.array(optionName).min(1),
    description: text,
    value: object({ ...value, optional: flag, attached: flag }).optional(),
    global: flag,
    repeatable: flag,
    negatable: flag,
    conflicts: z.array(optionName).optional(),
    hidden: flag,
  });
  const command: z.ZodType<CommandSpec> = object({
    name: z.string(),
    aliases: list,
    description: text,
    hidden: flag,
    commands: z.array(z.lazy(() => command)).optional(),
    options: z.array(option).optional(),
    positionals: z.array(object({ ...value, description: text, forwards: flag })).optional(),
  });
  return object({ version: z.literal(1), spec: command });
}
