import type { ArgDef, CommandDef, Resolvable, SubCommandsDef } from 'citty';
import type { Command } from '../drop-in/command.js';
import { defer } from '../drop-in/deferred.js';
import { startedToComplete } from '../drop-in/print.js';
import { type RootCommand, sharedRoot } from '../drop-in/root-command.js';
import { choicesHandler } from '../drop-in/tree-spec.js';
import { reportFailure } from '../failure.js';
import { isThenable } from '../guard.js';
import { camelCase, kebabCase, withDashes } from '../names.js';
import { type CompletionRequest, mentionsRequest, type Outline, recognise } from '../recognise.js';
import {
  type AdapterConfig,
  addOption,
  addScriptCommand,
  answerRequest,
  type CompletionConfig,
  type FrameworkOption,
  handlerEntry,
  outlineOptions,
  scriptCommandsOf,
} from './adapter.js';

export type { AdapterConfig, CompletionConfig };

/** Makes `main`, a command of citty, answer completion requests. Call it before `runMain(main)`. */
export default async function tab(main: object, config?: AdapterConfig): Promise<RootCommand> {
  const root = main as CommandDef;
  // As it is before we change it.
  const declared = { ...root };
  const scriptCommands = scriptCommandsOf(config);
  const requestIn = async (args: string[]): Promise<CompletionRequest | undefined> => {
    const outline = mentionsRequest(args, scriptCommands) && (await loadOutline(declared));
    return outline ? recognise(args, scriptCommands, () => outline) : undefined;
  };
  const answer = async (request: CompletionRequest): Promise<void> =>
    answerRequest((await resolve(declared.meta))?.name, request);

  const argv = process.argv.slice(2);
  const request = await requestIn(argv);
  const fillAll = async (): Promise<void> => {
    await fill(sharedRoot, declared, config);
    addScriptCommand(scriptCommands, await loadOutline(declared));
  };
  if (hasLazyPart({ ...declared, meta: undefined })) defer(sharedRoot, fillAll);
  else await fillAll();
  // A program may walk the tree to assign its handlers, which it cannot do with stand-ins.
  if (request && 'words' in request) await sharedRoot.load?.();

  if (request && startedToComplete(scriptCommands[0])) {
    // Whichever of these citty resolves first, it has yet to print help, check required options or run `setup`.
    root.args = root.subCommands = async () => (await answer(request)) as never;
  } else if (request || !mentionsRequest(argv, scriptCommands)) {
    serveRawArgs(root, ['complete', ...scriptCommands], async (args) => {
      const found = await requestIn(args);
      if (found) await answer(found);
      return found !== undefined;
    });
  }
  return sharedRoot;
}

/** For a caller that hands citty `rawArgs` of its own, as tests do. */
function serveRawArgs(root: CommandDef, names: string[], served: (args: string[]) => Promise<boolean>): void {
  const { subCommands, run } = root;
  const extend = (commands: SubCommandsDef | undefined): SubCommandsDef => {
    for (const name of names.filter((other) => commands && !(other in commands))) {
      const value: CommandDef = {
        async run({ rawArgs }) {
          if (!(await served([name, ...rawArgs]))) throw new Error(`Unknown command ${name}`);
        },
      };
      // citty finds it by name, and neither counts nor lists it.
      Reflect.defineProperty(commands as object, name, { value, writable: true, configurable: true });
    }
    return commands as SubCommandsDef;
  };
  if (isLazy(subCommands)) root.subCommands = async () => extend(await resolve(subCommands));
  else if (subCommands) extend(subCommands as SubCommandsDef);
  else if (run) root.run = async (context) => ((await served(context.rawArgs)) ? undefined : run.call(root, context));
}

async function resolve<Value>(value: Resolvable<Value> | undefined): Promise<Value | undefined> {
  return typeof value === 'function' ? (value as () => Value | Promise<Value>)() : value;
}

function isLazy(value: unknown): boolean {
  return typeof value === 'function' || isThenable(value);
}

function hasLazyPart(command: CommandDef = {}): boolean {
  const { meta, args, subCommands = {}, default: defaultCommand } = command;
  if ([command, meta, args, subCommands, defaultCommand].some(isLazy)) return true;
  return Object.values(subCommands).some(hasLazyPart);
}

async function loadOutline(command: CommandDef): Promise<Outline> {
  const args = Object.entries((await resolve(command.args)) ?? {}).filter(([, { type }]) => type !== 'positional');
  const commands = Object.entries((await resolve(command.subCommands)) ?? {});
  return {
    options: outlineOptions(args.map(([name, arg]) => optionOf(name, arg))),
    commands: commands.flatMap(([name, child]) =>
      [name, (child as { meta?: { alias?: [] } })?.meta?.alias ?? []].flat(),
    ),
    // Once a command has subcommands, citty takes its first argument for the name of one.
    takesArguments: commands.length === 0,
  };
}

async function fill(command: Command, source: CommandDef, config?: CompletionConfig): Promise<void> {
  const args = Object.entries((await resolve(source.args)) ?? {});
  const last = args.findLast(([, { type }]) => type === 'positional')?.[1];
  for (const [name, arg] of args) {
    if (arg.type !== 'positional') addOption(command, optionOf(name, arg), config);
    // citty has no variadic arguments, so a last optional one stands for the rest.
    else command.argument(name, handlerEntry(config?.args, name), arg === last && arg.required === false);
  }

  const defaultCommand = await resolve(source.default);
  for (const [name, lazy] of Object.entries((await resolve(source.subCommands)) ?? {})) {
    const added = sharedRoot.command(`${command.value} ${name}`.trim(), '');
    try {
      const child: CommandDef = (await resolve(lazy)) ?? {};
      const { description = '', alias = [], hidden } = (await resolve(child.meta)) ?? {};
      added.description = description;
      added.traits = { aliases: [alias].flat(), hidden, isDefault: name === defaultCommand };
      await fill(added, child, handlerEntry(config?.subCommands, name));
    } catch (error) {
      reportFailure(error, `the command ${added.value}`);
    }
  }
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
