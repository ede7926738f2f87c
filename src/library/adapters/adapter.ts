import { basename } from 'node:path';
import { type ArgumentHandler, type Command, Option, type OptionHandler } from '../drop-in/command.js';
import { NameMap } from '../drop-in/name-map.js';
import { print, startedToComplete } from '../drop-in/print.js';
import { sharedRoot } from '../drop-in/root-command.js';
import { withoutDashes } from '../names.js';
import { exitQuietly } from '../output.js';
import type { CompletionRequest, Outline } from '../recognise.js';
import { runScriptCommand, scriptCommandSpec } from '../script-command.js';

/** Handlers, by the name of the option or argument. */
export interface CompletionConfig {
  subCommands?: Record<string, CompletionConfig>;
  options?: Record<string, OptionHandler>;
  args?: Record<string, ArgumentHandler>;
}

export interface AdapterConfig extends CompletionConfig {
  /** The subcommand that prints the script, or `false` for none. The default is `complete`. */
  completionCommandName?: string | false;
}

/** @internal */
export interface FrameworkOption extends NonNullable<Option['traits']> {
  key: string;
  names: string[];
  handler?: OptionHandler;
  /** The same option of the parent command, whose handler this one follows until it is given its own. */
  follows?: Option;
}

/** @internal The option is then found under any of its names, in `command.options` and in `config` alike. */
export function addOption(command: Command, found: FrameworkOption, config?: CompletionConfig): void {
  const { key, description = '', handler, names, follows, ...traits } = found;
  const short = names.find((name) => name.length === 2 && name !== names[0]);
  const others = [...names, ...(traits.unlisted ?? [])];
  const configured = handlerEntry(config?.options, key, ...others, ...others.map(withoutDashes));
  const option = new Option(command, key, description, configured ?? handler, short, !traits.value);
  option.traits = { ...traits, names: names.filter((name) => name !== short) };
  if (follows && !configured) delete (Object.setPrototypeOf(option, follows) as Option).handler;
  command.options.set(key, option);
  for (const name of others) addAlias(command.options, withoutDashes(name), key);
}

/** @internal */
export function addAlias(map: Map<string, unknown>, other: string, key: string): void {
  if (map instanceof NameMap) map.alias(other, key);
}

/** @internal The first of `keys` that `record` has. */
export function handlerEntry<Value>(record: Record<string, Value> | undefined, ...keys: string[]): Value | undefined {
  const key = keys.find((name) => record && Object.hasOwn(record, name));
  return key === undefined ? undefined : record?.[key];
}

/** @internal */
export function outlineOptions(options: FrameworkOption[]): Outline['options'] {
  return options.map(({ names, unlisted = [], value, negatable }) => ({
    names: [...names, ...unlisted],
    value,
    negatable,
  }));
}

/** @internal */
export function scriptCommandsOf({ completionCommandName: name = 'complete' }: AdapterConfig = {}): string[] {
  return name ? [name] : [];
}

/**
 * @internal Lets a TAB complete the script command. The framework never learns of it, since a subcommand changes its
 * help and how it reads the first argument.
 */
export function addScriptCommand([name]: string[], { commands, takesArguments }: Outline, hidden = true): void {
  if (name === undefined || takesArguments || commands.includes(name)) return;
  const { description = '', options, positionals } = scriptCommandSpec(name);
  sharedRoot.command(name, description).option('help', 'Show help', 'h').traits = { options, positionals, hidden };
}

/** @internal Prints the reply or the script, then exits, so that a TAB runs none of the program's own work. */
export function answerRequest(programName: string | undefined, request: CompletionRequest): Promise<void> | void {
  if ('words' in request) return sharedRoot.reply(request.words, programName)?.then(() => end(0)) ?? end(0);
  const name = programName || basename(process.argv[1] ?? 'cli');
  const { subcommand } = request;
  end(
    runScriptCommand({ name }, request, (text) => print(text, subcommand)),
    subcommand,
  );
}

function end(code: number, scriptCommand?: string): void {
  if (startedToComplete(scriptCommand)) exitQuietly(code);
  if (code !== 0) process.exitCode = code;
}
