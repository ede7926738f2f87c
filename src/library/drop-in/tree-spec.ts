import type { CommandSpec, OptionSpec, Spec, ValueSpec } from '../../spec/spec.js';
import { mayReach } from '../live-spec.js';
import type { Argument, Command, Complete, Option } from './command.js';

interface Tree extends Command {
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
export function treeSpec(tree: Tree, computed: Computed, words?: readonly string[]): Spec {
  const root: Spec = { name: '' };
  const specs = new Map([['', root]]);
  const defaults = new Set<CommandSpec>();
  const isReached = (spec: CommandSpec): boolean => defaults.has(spec) || mayReach(spec, words);
  // A group that was never declared takes the description of its first member.
  const specAt = (path: string, description: string): CommandSpec => {
    const known = specs.get(path);
    if (known) return known;
    const cut = path.lastIndexOf(' ');
    const spec = { name: path.slice(cut + 1), description };
    (specAt(path.slice(0, Math.max(cut, 0)), description).commands ??= []).push(spec);
    specs.set(path, spec);
    return spec;
  };

  fill(root, tree, computed);
  for (const [key, command] of tree.commands) {
    const { description, traits: { isDefault, ...traits } = {} } = command;
    let path = key.trim();
    if (path === '') {
      fill(root, command, computed);
      // The default command can also be called by an alias.
      path = traits.aliases?.[0] ?? '';
      if (path === '') continue;
    }
    const spec = Object.assign(specAt(path, description), traits, { description });
    if (isDefault) defaults.add(spec);
    if (isReached(spec)) fill(spec, command, computed);
  }
  finish(root, [], tree.optionLookupMode, isReached);
  for (const parent of [...specs.values()].toReversed()) {
    const chosen = parent.commands?.find((command) => defaults.has(command));
    if (chosen) fallThrough(parent, chosen);
  }
  return root;
}

function fill(spec: CommandSpec, command: Command, computed: Computed): void {
  const own = [...command.options.values()].flatMap((option) => optionSpecs(option, computed));
  const positionals = [...command.arguments.values()].map((argument) => ({
    name: argument.name,
    variadic: argument.variadic || undefined,
    ...valueOf(argument, computed),
  }));
  spec.options = [...withoutNamesOf(own, spec.options ?? []), ...own];
  if (positionals.length > 0) spec.positionals = positionals;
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
function finish(
  spec: CommandSpec,
  inherited: OptionSpec[],
  mode: Tree['optionLookupMode'],
  isReached: (spec: CommandSpec) => boolean,
): void {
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
  for (const command of spec.commands?.filter(isReached) ?? []) finish(command, passedOn, mode, isReached);
}

/** A line that names no subcommand of `parent` goes to its default one. */
function fallThrough(parent: CommandSpec, { options = [], positionals, commands = [] }: CommandSpec): void {
  const own = parent.options ?? [];
  parent.options = [...own, ...withoutNamesOf(own, options).map((option) => ({ ...option, global: false }))];
  parent.positionals = positionals ?? parent.positionals;
  parent.commands = [...(parent.commands ?? []), ...commands];
}

/** `options`, less every name that one of `winners` has. */
function withoutNamesOf(winners: OptionSpec[], options: OptionSpec[]): OptionSpec[] {
  const taken = new Set(winners.flatMap(({ names }) => names));
  return options
    .map((option) => ({ ...option, names: option.names.filter((name) => !taken.has(name)) }))
    .filter(({ names }) => names.length > 0);
}
