import type { OverlayCommand, OverlayOption, OverlayPositional } from '../spec/overlay.js';
import type { Parsed } from '../spec/parse.js';
import type { CommandSpec, OptionSpec, OptionValueSpec, Spec, ValueSpec } from '../spec/spec.js';

type Layer = Omit<OverlayCommand, 'name'>;

/** A value of the tool's Spec, and what the overlay says of it. */
export interface LaidValue extends ValueSpec {
  overlay?: OverlayPositional;
}

export interface LaidCommand extends CommandSpec {
  overlay?: Layer;
}

/** The global options of the commands above. */
interface Inherited {
  own: OptionSpec[];
  laid: OverlayOption[];
}

/**
 * Merges a tool's Spec and its overlay into one Spec, in which each value carries its part of the overlay. It serves
 * only to parse the line: flags are never offered from it, so an overlay adds none that the installed tool lacks. Only
 * the subcommands among `words` are merged.
 */
export function layOver(spec: Spec | undefined, overlay: Layer, words: string[]): LaidCommand {
  return layCommand(spec ?? { name: '' }, overlay, new Set(words), { own: [], laid: [] });
}

/** What the overlay says of the command that the line has reached. */
export function overlayOfCommand({ command }: Parsed): Layer | undefined {
  return (command as LaidCommand).overlay;
}

export function namesOf({ name, aliases = [] }: Pick<CommandSpec, 'name' | 'aliases'>): string[] {
  return [name, ...aliases];
}

/** One letter may mean another option in another version, so it counts only where there is no longer name. */
export function optionNamed(options: OptionSpec[], names: string[]): OptionSpec | undefined {
  const long = names.filter((name) => name.length > 2);
  return options.find((option) => (long.length > 0 ? long : names).some((name) => option.names.includes(name)));
}

function layCommand(command: CommandSpec, overlay: Layer, words: Set<string>, above: Inherited): LaidCommand {
  const own = [...(command.options ?? []), ...above.own];
  const laid = [...(overlay.options ?? []), ...above.laid];
  const inherited = { own: own.filter(({ global }) => global), laid: laid.filter(({ global }) => global) };
  const { commands: layers = [] } = overlay;
  const commands = [...(command.commands ?? []), ...layers.map(({ name, aliases }) => ({ name, aliases }))]
    .filter((one) => namesOf(one).some((name) => words.has(name)))
    .map((one) => {
      const layer = layers.find((other) => namesOf(other).some((name) => namesOf(one).includes(name)));
      return layCommand(one, layer ?? {}, words, inherited);
    });
  const positionals = overlay.positionals && [
    ...overlay.positionals.map((layer, at) => layValue(command.positionals?.[at], layer)),
    ...(overlay.positionals.at(-1)?.variadic ? [] : (command.positionals?.slice(overlay.positionals.length) ?? [])),
  ];
  return {
    ...command,
    overlay,
    commands,
    // The first option of a name is the one that is found.
    options: [...laid.map((layer) => layOption(own, layer)), ...(command.options ?? [])],
    positionals: positionals ?? command.positionals,
  };
}

function layOption(options: OptionSpec[], layer: OverlayOption): OptionSpec {
  const option = optionNamed(options, layer.names);
  const names = option?.names ?? layer.names.filter((name) => !options.some((other) => other.names.includes(name)));
  if (!layer.value) return option ?? { names };
  // Some help shows no value for a flag that takes one. Where it shows none, both readings are kept open.
  const isKnown = option && !option.value?.guessed;
  const optional = isKnown ? (option.value ?? { optional: true }).optional : layer.value.optional;
  const value: OptionValueSpec = { ...layValue(option?.value, layer.value), optional };
  return { ...option, names, value };
}

function layValue(value: ValueSpec | undefined, overlay: OverlayPositional): LaidValue {
  const variadic = overlay.runs ?? overlay.variadic ?? value?.variadic;
  return {
    ...value,
    ...(overlay.forwards && { forwards: true }),
    overlay,
    variadic,
    separator: overlay.separator ?? value?.separator,
  };
}
