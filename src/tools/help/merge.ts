import type { CommandSpec, OptionSpec } from '../../spec/spec.js';

/** What two pages say of one command. `a` keeps its name, description and order; on the rest, `b` wins where it knows. */
export function mergeCommands(a: CommandSpec, b: CommandSpec): CommandSpec {
  const merged: CommandSpec = { ...overlay(a, b), name: a.name };
  if (a.description) merged.description = a.description;
  if (a.aliases && b.aliases) merged.aliases = union(a.aliases, b.aliases);
  if (a.commands && b.commands) merged.commands = distinctCommands([...a.commands, ...b.commands]);
  if (a.options && b.options) merged.options = distinctOptions([...a.options, ...b.options]);
  return merged;
}

export function distinctCommands(commands: CommandSpec[]): CommandSpec[] {
  return distinct(commands, ({ name }) => [name], mergeCommands);
}

export function distinctOptions(options: OptionSpec[]): OptionSpec[] {
  return distinct(options, ({ names }) => names, mergeOptions);
}

function mergeOptions(a: OptionSpec, b: OptionSpec): OptionSpec {
  const merged: OptionSpec = { ...overlay(b, a), names: union(a.names, b.names) };
  if (a.value && b.value) merged.value = overlay(b.value, a.value);
  return merged;
}

function distinct<T>(items: T[], keysOf: (item: T) => string[], merge: (a: T, b: T) => T): T[] {
  const result: T[] = [];
  const places = new Map<string, number>();
  for (const item of items) {
    const keys = keysOf(item);
    // One letter may stand for two options, so it identifies only an option that has no other name.
    const long = keys.filter((key) => !/^-.$/.test(key));
    const place =
      (long.length > 0 ? long : keys).map((key) => places.get(key)).find((found) => found !== undefined) ??
      result.length;
    const earlier = result[place];
    result[place] = earlier ? merge(earlier, item) : item;
    for (const key of keys) places.set(key, place);
  }
  return result;
}

function overlay<T extends object>(under: T, over: T): T {
  return { ...under, ...Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined)) };
}

function union(a: string[], b: string[]): string[] {
  return [...new Set([...a, ...b])];
}
