import type { CommandSpec, OptionSpec } from '../spec/spec.js';

type Group<T> = [T, ...T[]];

/** Each TAB on a tool merges the same cached pages, which takes milliseconds for a long one. */
const lastMerges = new WeakMap<CommandSpec, { other: CommandSpec; merged: CommandSpec }>();

/** Merges what two pages say of one command. Where both set a field `a` wins, except for `positionals`, where `b` does. */
export function mergeCommands(a: CommandSpec, b: CommandSpec): CommandSpec {
  const last = lastMerges.get(a);
  if (last?.other === b) return last.merged;
  const merged = mergeCommandGroup([a, b]);
  lastMerges.set(a, { other: b, merged });
  return merged;
}

export function distinctCommands(commands: CommandSpec[]): CommandSpec[] {
  return groupsOf(commands, ({ name }) => [name]).map(mergeCommandGroup);
}

export function distinctOptions(options: OptionSpec[]): OptionSpec[] {
  return groupsOf(options, ({ names }) => names).map(mergeOptionGroup);
}

function mergeCommandGroup(group: Group<CommandSpec>): CommandSpec {
  const merged = firstKnown(group);
  if (merged.aliases) merged.aliases = [...new Set(group.flatMap(({ aliases = [] }) => aliases))];
  if (merged.commands) merged.commands = distinctCommands(group.flatMap(({ commands = [] }) => commands));
  if (merged.options) merged.options = distinctOptions(group.flatMap(({ options = [] }) => options));
  if (merged.positionals) merged.positionals = group.findLast(({ positionals }) => positionals)?.positionals;
  return merged;
}

function mergeOptionGroup(group: Group<OptionSpec>): OptionSpec {
  const merged = { ...firstKnown(group), names: [...new Set(group.flatMap(({ names }) => names))] };
  const [first, ...others] = group.flatMap(({ value }) => value ?? []);
  if (first) merged.value = firstKnown([first, ...others]);
  return merged;
}

/** Items that share a name. One letter may stand for two options, so it counts only where there is no other name. */
function groupsOf<T>(items: T[], namesOf: (item: T) => string[]): Group<T>[] {
  const groups: Group<T>[] = [];
  const byName = new Map<string, Group<T>>();
  for (const item of items) {
    const names = namesOf(item);
    const long = names.filter((name) => !/^-.$/.test(name));
    let group = (long.length > 0 ? long : names).map((name) => byName.get(name)).find(Boolean);
    if (group) group.push(item);
    else groups.push((group = [item]));
    for (const name of names) byName.set(name, group);
  }
  return groups;
}

/** Each field from the first item that has it. */
function firstKnown<T extends object>(group: Group<T>): T {
  const known = group.flatMap((item) => Object.entries(item)).filter(([, value]) => value !== undefined);
  return Object.fromEntries(known.toReversed()) as T;
}
