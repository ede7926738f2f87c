import { basename } from 'node:path';
import type { ArgDef, ArgsDef, CommandDef, Resolvable, SubCommandsDef } from 'citty';
import type { Command } from '../drop-in/command.js';
import { startedToComplete } from '../drop-in/print.js';
import { type RootCommand, sharedRoot } from '../drop-in/root-command.js';
import { choicesHandler } from '../drop-in/tree-spec.js';
import { camelCase, kebabCase, withDashes } from '../names.js';
import {
  addOption,
  type CompletionConfig,
  entryOf,
  type FrameworkOption,
  isOurs,
  SCRIPT_COMMAND_DESCRIPTION,
  serve,
} from './adapter.js';

export type { CompletionConfig };

/** Gives `main` a `complete` command. Call it before `runMain(main)`. */
export default async function tab<Args extends ArgsDef>(
  main: CommandDef<Args>,
  config?: CompletionConfig,
): Promise<RootCommand> {
  const name = (await resolve(main.meta))?.name ?? basename(process.argv[1] ?? 'cli');
  const subCommands = await fill(sharedRoot, main as CommandDef, config);

  // Once a command has subcommands, citty takes its first argument for the name of one.
  if (subCommands || sharedRoot.arguments.size === 0) {
    const complete: CommandDef = {
      meta: { name: 'complete', description: SCRIPT_COMMAND_DESCRIPTION },
      args: { shell: { type: 'positional', required: false } },
      run: ({ rawArgs }) => serve(name, ['complete', ...rawArgs]),
    };
    main.subCommands = Object.assign(subCommands ?? {}, { complete });
  }

  // Whichever of the two citty resolves first, it has yet to print help, check required options or run `setup`.
  const argv = process.argv.slice(2);
  if (isOurs(argv) && startedToComplete())
    main.args = main.subCommands = async () => (await serve(name, argv)) as never;
  return sharedRoot;
}

async function resolve<Value>(value: Resolvable<Value> | undefined): Promise<Value | undefined> {
  return typeof value === 'function' ? (value as () => Value | Promise<Value>)() : value;
}

/** Resolves to the command's subcommands, which it has added too. */
async function fill(
  command: Command,
  source: CommandDef,
  config?: CompletionConfig,
): Promise<SubCommandsDef | undefined> {
  const args = Object.entries((await resolve(source.args)) ?? {});
  const last = args.findLast(([, { type }]) => type === 'positional')?.[1];
  for (const [name, arg] of args) {
    if (arg.type !== 'positional') addOption(command, optionOf(name, arg), config);
    // citty has no variadic arguments, so a last optional one stands for the rest.
    else command.argument(name, entryOf(config?.args, name), arg === last && arg.required === false);
  }

  const subCommands = await resolve(source.subCommands);
  for (const [name, lazy] of Object.entries(subCommands ?? {})) {
    const child: CommandDef = (await resolve(lazy)) ?? {};
    const { description = '', alias = [], hidden } = (await resolve(child.meta)) ?? {};
    const added = sharedRoot.command(`${command.value} ${name}`.trim(), description);
    added.traits = { aliases: [alias].flat(), hidden };
    await fill(added, child, entryOf(config?.subCommands, name));
  }
  return subCommands;
}

function optionOf(key: string, arg: ArgDef): FrameworkOption {
  const aliases = ['alias' in arg ? (arg.alias ?? []) : []].flat().map(withDashes);
  const isSwitch = arg.type === 'boolean' || (arg.type === undefined && typeof arg.default === 'boolean');
  const choices = 'options' in arg ? arg.options : undefined;
  return {
    key,
    names: [`--${key}`, ...aliases.filter((alias) => alias.length === 2)],
    unlisted: [...new Set([...aliases, `--${camelCase(key)}`, `--${kebabCase(key)}`])],
    description: arg.description,
    value: isSwitch ? undefined : {},
    handler: choices?.length ? choicesHandler(choices) : undefined,
    negatable: isSwitch && !key.startsWith('no-') && (arg.default === true || 'negativeDescription' in arg),
    repeatable: false,
  };
}
