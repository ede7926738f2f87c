import type { Command } from '../drop-in/command.js';
import { defer } from '../drop-in/deferred.js';
import { type RootCommand, sharedRoot } from '../drop-in/root-command.js';
import { choicesHandler } from '../drop-in/tree-spec.js';
import { reportFailure } from '../failure.js';
import { isThenable } from '../guard.js';
import { type Outline, recognise } from '../recognise.js';
import {
  type AdapterConfig,
  addOption,
  addScriptCommand,
  answerRequest,
  type CompletionConfig,
  handlerEntry,
  outlineOptions,
  scriptCommandsOf,
} from './adapter.js';
import { type Declared, declaredOptions, type Handler, inBuilder, type Yargs } from './yargs-state.js';

export type { AdapterConfig, CompletionConfig };

/** Yields what must be waited for, so that a program with no async builder is answered before `parse` returns. */
type Steps = Generator<PromiseLike<unknown>, void, void>;

/** Makes `cli`, an instance of yargs 17 or 18, answer completion requests. Call it before parsing. */
export default function tab(cli: { parse: unknown; scriptName: unknown }, config?: AdapterConfig): RootCommand {
  // `require('yargs')` of version 17 is a front for the instance that its methods return.
  const yargs = (cli as Yargs).options({});
  const scriptCommands = scriptCommandsOf(config);
  let isReading = false;
  function* fillAll(): Steps {
    isReading = true;
    sharedRoot.optionLookupMode = 'local';
    yield* fill(yargs, sharedRoot, { options: [], positionals: [] }, [], config);
    addScriptCommand(scriptCommands, outlineOf(yargs));
    isReading = false;
  }
  defer(sharedRoot, () => drive(fillAll()));

  // `parseSync`, `parseAsync` and `argv` all end up here.
  const parse = yargs.parse.bind(yargs);
  cli.parse = yargs.parse = (...parameters) => {
    // In old programs, a builder ends in `.argv`.
    if (isReading) return { _: [] };
    const given = parameters[0] ?? process.argv.slice(2);
    const args = typeof given === 'string' ? given.split(' ') : given;
    const request = recognise(args, scriptCommands, () => outlineOf(yargs));
    if (!request) return parse(...parameters);
    const nothing = { _: [], $0: yargs.$0 };
    return answerRequest(yargs.customScriptName ? yargs.$0 : undefined, request)?.then(() => nothing) ?? nothing;
  };
  return sharedRoot;
}

function drive(steps: Steps): Promise<void> | void {
  const { done, value } = steps.next();
  if (!done) return Promise.resolve(value).then(() => drive(steps));
}

function outlineOf(yargs: Yargs): Outline {
  const { handlers, aliasMap, defaultCommand } = yargs.getInternalMethods().getCommandInstance();
  const commands = Object.keys({ ...handlers, ...aliasMap }).filter((name) => name !== '$0');
  const takesArguments = commands.length === 0 || defaultCommand !== undefined;
  return { options: outlineOptions(declaredOptions(yargs)), commands, takesArguments };
}

interface Inherited {
  parent?: Command;
  options: Declared[];
  /** yargs keeps positionals among the options, the parents' too. */
  positionals: string[];
}

/** Reads the command whose builder has just run. */
function* fill(
  yargs: Yargs,
  command: Command,
  above: Inherited,
  slots: Handler['demanded'],
  config?: CompletionConfig,
): Steps {
  const declared = declaredOptions(yargs);
  const positionals = [...above.positionals, ...slots.flatMap(({ cmd }) => cmd)];
  for (const { choices, ...option } of declared.filter(({ key }) => !positionals.includes(key))) {
    const isInherited = above.options.some((other) => other.key === option.key && other.choices === choices);
    const follows = isInherited ? above.parent?.options.get(option.key) : undefined;
    addOption(command, { ...option, follows, handler: choices && choicesHandler(choices) }, config);
  }
  for (const { cmd: names, variadic } of slots) {
    const choices = declared.find(({ key }) => names.includes(key))?.choices;
    command.argument(names[0], handlerEntry(config?.args, ...names) ?? (choices && choicesHandler(choices)), variadic);
  }

  const { handlers, aliasMap, defaultCommand } = yargs.getInternalMethods().getCommandInstance();
  for (const [name, handler] of Object.entries(handlers)) {
    const { description, builder, demanded, optional } = handler;
    const added = sharedRoot.command(`${command.value} ${name}`.trim(), description || '');
    const aliases = Object.keys(aliasMap).filter((alias) => aliasMap[alias] === name);
    const isDefault = handler === defaultCommand;
    added.traits = { aliases, isDefault, hidden: description === false || name === '$0' };
    const report = (error: unknown): void => reportFailure(error, `the command ${added.value}`);
    const leave = inBuilder(yargs);
    try {
      const built = typeof builder === 'function' ? builder(yargs, false) : void yargs.options(builder);
      if (isThenable(built)) yield built.then(undefined, report);
    } catch (error) {
      report(error);
    }
    const own = handlerEntry(config?.subCommands, name) ?? (isDefault ? config : undefined);
    yield* fill(yargs, added, { parent: command, options: declared, positionals }, [...demanded, ...optional], own);
    leave();
  }
}
