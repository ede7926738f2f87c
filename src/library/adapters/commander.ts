import { basename, extname } from 'node:path';
import type { Command as Commander, Option as CommanderOption, ParseOptions } from 'commander';
import type { Command } from '../drop-in/command.js';
import { type RootCommand, sharedRoot } from '../drop-in/root-command.js';
import { choicesHandler } from '../drop-in/tree-spec.js';
import { type Outline, recognise } from '../recognise.js';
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

/** Makes `cli`, a command of commander, answer completion requests. Call it after the last declaration, before parsing. */
export default function tab(
  cli: { registeredArguments: unknown; parse: unknown },
  config?: AdapterConfig,
): RootCommand {
  const program = cli as Commander;
  const scriptCommands = scriptCommandsOf(config);
  sharedRoot.optionLookupMode = Reflect.get(program, '_enablePositionalOptions') ? 'local' : 'parent-first';
  fill(sharedRoot, program, config);
  addScriptCommand(scriptCommands, outlineOf(program), false);

  // A request is taken before commander sees it, which would run hooks and insist on required options.
  const served = (argv?: readonly string[], options?: ParseOptions): Promise<void> | undefined => {
    const request = recognise(userArguments(argv, options), scriptCommands, () => outlineOf(program));
    const script = process.argv[1] ?? 'cli';
    return request && Promise.resolve(answerRequest(program.name() || basename(script, extname(script)), request));
  };
  const parse = program.parse.bind(program);
  const parseAsync = program.parseAsync.bind(program);
  program.parse = (argv, options) => (served(argv, options) ? program : parse(argv, options));
  program.parseAsync = (argv, options) => served(argv, options)?.then(() => program) ?? parseAsync(argv, options);
  return sharedRoot;
}

function outlineOf(program: Commander): Outline {
  const { options, commands } = program;
  const catchesTheRest = Reflect.get(program, '_actionHandler') ?? Reflect.get(program, '_events')?.['command:*'];
  return {
    options: outlineOptions(options.map((option) => optionOf(option, options))),
    commands: commands.flatMap((command) => [command.name(), ...command.aliases()]),
    takesArguments: commands.length === 0 || Boolean(catchesTheRest) || defaultOf(program) !== undefined,
  };
}

/** Old programs call theirs `*`. */
function defaultOf(command: Commander): Commander | undefined {
  return command.commands.find((child) => child.name() === (Reflect.get(command, '_defaultCommandName') ?? '*'));
}

function userArguments(argv: readonly string[] = process.argv, options?: ParseOptions): string[] {
  return argv.slice(options?.from === 'user' ? 0 : 2);
}

function fill(command: Command, source: Commander, config?: CompletionConfig): void {
  const help = source.createHelp();
  const options = [...new Set([...source.options, ...help.visibleOptions(source)])];
  for (const option of options) addOption(command, optionOf(option, options), config);
  for (const argument of source.registeredArguments) {
    const { argChoices, variadic } = argument;
    const handler = handlerEntry(config?.args, argument.name()) ?? (argChoices && choicesHandler(argChoices));
    command.argument(argument.name(), handler, variadic);
  }

  const visible = help.visibleCommands(source);
  for (const child of new Set([...visible, ...source.commands])) {
    const added = sharedRoot.command(`${command.value} ${child.name()}`.trim(), child.description() || child.summary());
    added.traits = {
      aliases: child.aliases(),
      hidden: !visible.includes(child) || child.name() === '*',
      isDefault: child === defaultOf(source),
    };
    // The one command that is visible without being declared is `help`.
    if (source.commands.includes(child)) fill(added, child, handlerEntry(config?.subCommands, child.name()));
    else added.argument('command', choicesHandler(visible.filter((other) => other !== child).map((c) => c.name())));
  }
}

function optionOf(option: CommanderOption, siblings: readonly CommanderOption[]): FrameworkOption {
  const { description, required, optional, variadic, hidden, argChoices, parseArg } = option;
  const conflicting: string[] = Reflect.get(option, 'conflictsWith') ?? [];
  return {
    key: option.name(),
    names: namesOf(option),
    description,
    hidden,
    value: required || optional ? { optional, variadic } : undefined,
    handler: argChoices && choicesHandler(argChoices),
    // A parser is how commander collects or counts, but `choices` installs one too.
    repeatable: variadic || (parseArg !== undefined && !argChoices),
    conflicts: siblings.filter((other) => conflicting.includes(other.attributeName())).flatMap(namesOf),
  };
}

function namesOf({ long, short }: CommanderOption): string[] {
  return [long ?? [], short ?? []].flat();
}
