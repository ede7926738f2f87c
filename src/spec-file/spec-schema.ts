import * as z from 'zod';
import type { CommandSpec, ValueSpec } from '../spec/spec.js';

type ObjectOf = typeof z.strictObject | typeof z.object;
type SharedField = 'choices' | 'files' | 'separator' | 'variadic' | 'keepOrder' | 'noSpace';

export const text = z.string().optional();
export const flag = z.boolean().optional();
export const list = z.array(z.string().min(1)).optional();
export const optionName = z.string().regex(/^-\S+$/, 'expected a name with its dashes, such as "--config"');

/** The fields of a value that a spec and an overlay share. */
export function valueFields(object: ObjectOf): { [Field in SharedField]: z.ZodOptional<z.ZodType<ValueSpec[Field]>> } {
  const word = z.union([z.string(), z.number().transform(String)]);
  const choice = z.union([word, object({ value: word, description: text, group: text })], {
    error: 'expected a string, a number, or an object with a "value"',
  });
  const files = z.union([z.boolean(), object({ directories: flag, extensions: list, patterns: list, within: text })], {
    error: 'expected true, false, or an object with "directories", "extensions", "patterns" or "within"',
  });
  return {
    choices: z.array(choice).describe('Fixed values.').optional(),
    files: files.describe('Whether files are offered, or which.').optional(),
    separator: z.string().describe('The value is a list, joined by this.').optional(),
    variadic: z.boolean().describe('It takes any number of words.').optional(),
    keepOrder: flag.describe('The shell does not sort the values.'),
    noSpace: flag.describe('No space follows a completed value.'),
  };
}

export function commandSchema(object: ObjectOf): z.ZodType<CommandSpec> {
  const value = {
    name: text,
    source: text,
    ...valueFields(object),
    exec: z
      .array(z.string(), { error: 'expected a program and its arguments, such as ["git", "branch"]' })
      .min(1)
      .optional(),
    cacheMs: z.number().nonnegative().optional(),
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
  return command;
}
