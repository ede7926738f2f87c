import type { CommandSpec, OptionSpec, Spec, ValueSpec } from '../../spec/spec.js';
import type { Argument, Command, Complete, Option } from './command.js';

export interface Tree extends Command {
  commands: Map<string, Command>;
  optionLookupMode?: 'parent-first' | 'local';
}

/** Gives the value of an option or argument whose handler has to be run. */
type Computed = (owner: Option | Argument) => ValueSpec;

const fixedChoices = new WeakMap<object, string[]>();

/** A handler that is known to give these and no others, so that `tab` can offer them without running it. */
export function choicesHandler(choices: readonly unknown[]): (complete: Complete) => void {
  const values = choices.map(String);
  const handler = (complete: Complete): void => values.forEach((value) => complete(value, ''));
  fixedChoices.set(handler, values);
  return handler;
}

/** The flat map of `db migrate` and the like, as nested commands. The command named `''` is the default one. */
export function treeSpec(tree: Tree, computed: Computed): Spec {
  const root: Spec = { name: '' };
  fill(root, tree, computed);
  for (const [key, command] of tree.commands) {
    const path = key.split(' ').filter(Boolean);
    fill(
      path.reduce((parent, name) => childOf(parent, name, command.description), root),
      command,
      computed,
    );
    const [name, ...aliases] = (path.length === 0 && command.traits?.aliases) || [];
    if (name) Object.assign(fill(childOf(root, name, ''), command, computed), { aliases });
  }
  finish(root, [], tree.optionLookupMode);
  return { ...root, aliases: undefined };
}

/** A group that was never declared takes the description of its first member. */
function childOf(parent: CommandSpec, name: string, description: string): CommandSpec {
  const siblings = (parent.commands ??= []);
  const child = siblings.find((sibling) => sibling.name === name) ?? { name, description };
  if (!siblings.includes(child)) siblings.push(child);
  return child;
}

function fill(spec: CommandSpec, command: Command, computed: Computed): CommandSpec {
  const own = [...command.options.values()].flatMap((option) => optionSpecs(option, computed));
  const positionals = [...command.arguments.values()].map((argument) => ({
    name: argument.name,
    variadic: argument.variadic || undefined,
    ...valueOf(argument, computed),
  }));
  return Object.assign(spec, command.traits, {
    description: command.description,
    options: [...withoutNamesOf(own, spec.options ?? []), ...own],
    positionals: positionals.length > 0 ? positionals : spec.positionals,
  });
}

function optionSpecs(option: Option, computed: Computed): OptionSpec[] {
  const { unlisted = [], names = [`--${option.value}`], ...traits } = option.traits ?? {};
  const takesValue = option.handler !== undefined || option.isBoolean === false;
  const short = option.alias && !names.includes(`--${option.alias}`) ? [`-${option.alias}`] : [];
  const spec: OptionSpec = {
    names: [...new Set([...names, ...short])],
    description: option.description,
    // Nothing here says whether a value may be given twice, and offering too much is the lesser fault.
    repeatable: takesValue,
    ...traits,
    value: takesValue ? { ...traits.value, ...valueOf(option, computed) } : undefined,
  };
  const others = unlisted.filter((name) => !spec.names.includes(name));
  return others.length > 0 ? [spec, { names: others, value: spec.value, hidden: true }] : [spec];
}

function valueOf(owner: Option | Argument, computed: Computed): ValueSpec {
  if (!owner.handler) return {};
  const choices = fixedChoices.get(owner.handler);
  return choices ? { choices } : computed(owner);
}

/** By default a parent's options are understood in its subcommands, and only `parent-first` offers them there. */
function finish(spec: CommandSpec, inherited: OptionSpec[], mode: Tree['optionLookupMode']): void {
  const own = spec.options ?? [];
  let passedOn: OptionSpec[] = [];
  if (mode === 'parent-first') {
    spec.options = withoutNamesOf(inherited, own).map((option) => ({ ...option, global: true }));
    passedOn = [...inherited, ...own];
  } else if (mode !== 'local') {
    const unlisted = withoutNamesOf(own, inherited).map(({ names, value }) => ({ names, value, hidden: true }));
    passedOn = spec.options = [...own, ...unlisted];
  }
  if (spec.commands) spec.positionals ??= [];
  for (const command of spec.commands ?? []) finish(command, passedOn, mode);
}

/** `options`, less every name that one of `winners` has. */
function withoutNamesOf(winners: OptionSpec[], options: OptionSpec[]): OptionSpec[] {
  const taken = new Set(winners.flatMap(({ names }) => names));
  return options
    .map((option) => ({ ...option, names: option.names.filter((name) => !taken.has(name)) }))
    .filter(({ names }) => names.length > 0);
}
