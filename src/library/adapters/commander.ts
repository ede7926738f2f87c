import { basename, extname } from 'node:path';
import type { Command as Commander, Option as CommanderOption, ParseOptions } from 'commander';
import type { Command } from '../drop-in/command.js';
import { type RootCommand, sharedRoot } from '../drop-in/root-command.js';
import { choicesHandler } from '../drop-in/tree-spec.js';
import { shellNames } from '../script.js';
import { addOption, type FrameworkOption, isOurs, SCRIPT_COMMAND_DESCRIPTION, serve } from './adapter.js';

/** Gives `program` a command that prints the script. Call it after the commands are declared and before parsing. */
export default function tab(program: Commander, config: { completionCommandName?: string } = {}): RootCommand {
  const { completionCommandName: scriptCommand = 'complete' } = config;
  const script = process.argv[1] ?? 'cli';
  const answer = (args: string[]): Promise<void> | void =>
    serve(program.name() || basename(script, extname(script)), args);

  const shell = program.createArgument(scriptCommand === 'complete' ? '[shell]' : '<shell>').choices(shellNames());
  program
    .command(scriptCommand)
    .description(SCRIPT_COMMAND_DESCRIPTION)
    .addArgument(shell)
    .action((name = '') => answer([scriptCommand, name]));
  sharedRoot.optionLookupMode = Reflect.get(program, '_enablePositionalOptions') ? 'local' : 'parent-first';
  fill(sharedRoot, program);

  // A request is taken before commander sees it, which would run hooks and insist on required options.
  const parse = program.parse.bind(program);
  const parseAsync = program.parseAsync.bind(program);
  program.parse = (argv, options) => {
    const args = userArguments(argv, options);
    if (!isOurs(args, scriptCommand)) return parse(argv, options);
    void answer(args);
    return program;
  };
  program.parseAsync = async (argv, options) => {
    const args = userArguments(argv, options);
    if (!isOurs(args, scriptCommand)) return parseAsync(argv, options);
    await answer(args);
    return program;
  };
  return sharedRoot;
}

function userArguments(argv: readonly string[] = process.argv, options?: ParseOptions): string[] {
  return argv.slice(options?.from === 'user' ? 0 : 2);
}

function fill(command: Command, source: Commander): void {
  const help = source.createHelp();
  const options = [...new Set([...source.options, ...help.visibleOptions(source)])];
  for (const option of options) addOption(command, optionOf(option, options));
  for (const argument of source.registeredArguments) {
    const { argChoices, variadic } = argument;
    command.argument(argument.name(), argChoices && choicesHandler(argChoices), variadic);
  }

  const visible = help.visibleCommands(source);
  for (const child of new Set([...visible, ...source.commands])) {
    const added = sharedRoot.command(`${command.value} ${child.name()}`.trim(), child.description() || child.summary());
    added.traits = { aliases: child.aliases(), hidden: !visible.includes(child) };
    // The one command that is visible without being declared is `help`.
    if (source.commands.includes(child)) fill(added, child);
    else added.argument('command', choicesHandler(visible.filter((other) => other !== child).map((c) => c.name())));
  }
}

function optionOf(option: CommanderOption, siblings: CommanderOption[]): FrameworkOption {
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
