import { camelCase, kebabCase, withDashes } from '../names.js';
import type { FrameworkOption } from './adapter.js';

// yargs has no public way to list what was declared. This is the part of its insides that is the same in 17 and 18.

export interface Yargs {
  $0: string;
  customScriptName?: boolean;
  scriptName: unknown;
  parse(args?: string | string[], ...rest: unknown[]): unknown;
  options(options: object): Yargs;
  getOptions(): Options;
  getInternalMethods(): {
    reset(aliases: object): unknown;
    getCommandInstance(): {
      handlers: Record<string, Handler>;
      aliasMap: Record<string, string>;
      defaultCommand?: Handler;
    };
    getUsageInstance(): { getDescriptions(): Record<string, string | undefined> };
    getValidationInstance(): { getConflicting(): Record<string, (string | undefined)[]> };
  };
}

type Options = Record<'boolean' | 'string' | 'number' | 'array' | 'count' | 'hiddenOptions' | 'local', string[]> & {
  [Table in 'key' | 'default' | 'narg' | 'demandedOptions']: Record<string, unknown>;
} & { alias: Record<string, string[]>; choices: Record<string, unknown[]> };

export interface Handler {
  description?: string | false;
  builder: object | ((yargs: Yargs, helpOrVersionSet: boolean) => unknown);
  demanded: { cmd: [string, ...string[]]; variadic: boolean }[];
  optional: Handler['demanded'];
}

export interface Declared extends FrameworkOption {
  choices?: unknown[];
}

/** Puts the instance in the state in which yargs hands it to a subcommand's builder. Returns the way back. */
export function inBuilder(yargs: Yargs): () => void {
  const call = (name: string): void => {
    const methods = Object.getOwnPropertySymbols(Object.getPrototypeOf(yargs));
    Reflect.get(yargs, methods.find(({ description }) => description === name) as symbol).call(yargs);
  };
  const { local, alias } = yargs.getOptions();
  const { length } = local;
  call('freeze');
  yargs.getInternalMethods().reset(alias);
  return () => {
    call('unfreeze');
    // The one list that parent and child share.
    local.length = length;
  };
}

/** The options in scope, the inherited ones too. */
export function declaredOptions(yargs: Yargs): Declared[] {
  const options = yargs.getOptions();
  const { getUsageInstance, getValidationInstance } = yargs.getInternalMethods();
  const descriptions = getUsageInstance().getDescriptions();
  const conflicting = getValidationInstance().getConflicting();
  const keys = Object.keys({ ...options.key, ...options.choices, ...options.default, ...options.demandedOptions });

  return withAliases(keys, options.alias).map((group) => {
    const isIn = (list: string[]): boolean => group.some((name) => list.includes(name));
    const from = <Value>(table: Record<string, Value>): Value | undefined =>
      group.map((name) => table[name]).find((value) => value !== undefined);
    const [choices, byDefault, count] = [from(options.choices), from(options.default), from(options.narg)];
    const isTyped = isIn(options.string) || isIn(options.number) || isIn(options.array) || count !== undefined;
    const isSwitch = isIn(options.boolean) || isIn(options.count) || count === 0;
    const takesValue = !isSwitch && (isTyped || typeof byDefault !== 'boolean');
    const value = {
      // With no type, `--debug` is a switch and `--debug x` has a value.
      optional: !isTyped && !choices && byDefault === undefined,
      variadic: isIn(options.array),
      files: isIn(options.number) ? false : undefined,
    };
    const names = group.toSorted((a, b) => Number(a.length === 1) - Number(b.length === 1));
    return {
      key: names[0] as string,
      names: names.map(withDashes),
      unlisted: names
        .filter((name) => name.length > 1)
        .flatMap((name) => [camelCase(name), kebabCase(name)].map(withDashes)),
      description: from(descriptions)?.replace('__yargsString__:', ''),
      hidden: isIn(options.hiddenOptions),
      value: takesValue ? value : undefined,
      choices: takesValue ? choices : undefined,
      negatable: !takesValue && byDefault === true,
      repeatable: isIn(options.array) || isIn(options.count),
      conflicts: from(conflicting)?.flatMap((name) => (name ? [withDashes(name)] : [])),
    };
  });
}

/** Each option's names. An alias may be declared either way round: `alias('h', 'help')`. */
function withAliases(keys: string[], aliases: Options['alias']): string[][] {
  let groups = keys.filter((key) => key !== '_').map((key) => [key]);
  for (const names of Object.entries(aliases).map((entry) => entry.flat())) {
    const joined = groups.filter((group) => group.some((name) => names.includes(name)));
    const merged = [...new Set([...joined.flat(), ...names])];
    groups = joined[0]
      ? groups.flatMap((group) => (group === joined[0] ? [merged] : joined.includes(group) ? [] : [group]))
      : [...groups, merged];
  }
  return groups;
}
