import { type ArgumentHandler, type Command, Option, type OptionHandler } from '../drop-in/command.js';
import { NameMap } from '../drop-in/name-map.js';
import { print, startedToComplete } from '../drop-in/print.js';
import { sharedRoot } from '../drop-in/root-command.js';
import { withoutDashes } from '../names.js';
import { wordsOfRequest } from '../request.js';
import { printScript } from '../script.js';

/** Handlers, by the name of the option or argument. */
export interface CompletionConfig {
  subCommands?: Record<string, CompletionConfig>;
  options?: Record<string, OptionHandler>;
  args?: Record<string, ArgumentHandler>;
}

/** @internal */
export const SCRIPT_COMMAND_DESCRIPTION = 'Generate shell completion scripts';

/** @internal */
export interface FrameworkOption extends NonNullable<Option['traits']> {
  key: string;
  names: string[];
  handler?: OptionHandler;
}

/** @internal The option is then found under any of its names, in `command.options` and in `config` alike. */
export function addOption(command: Command, found: FrameworkOption, config?: CompletionConfig): void {
  const { key, description = '', handler, names, ...traits } = found;
  const short = names.find((name) => name.length === 2 && name !== names[0]);
  const others = [...names, ...(traits.unlisted ?? [])];
  const configured = entryOf(config?.options, key, ...others, ...others.map(withoutDashes));
  const option = new Option(command, key, description, configured ?? handler, short, !traits.value);
  option.traits = { ...traits, names: names.filter((name) => name !== short) };
  command.options.set(key, option);
  for (const name of others) addAlias(command.options, withoutDashes(name), key);
}

/** @internal */
export function addAlias(map: Map<string, unknown>, other: string, key: string): void {
  if (map instanceof NameMap) map.alias(other, key);
}

/** @internal The first of `keys` that `record` has. */
export function entryOf<Value>(record: Record<string, Value> | undefined, ...keys: string[]): Value | undefined {
  const key = keys.find((name) => record && Object.hasOwn(record, name));
  return key === undefined ? undefined : record?.[key];
}

/** @internal Whether `serve` is to have these arguments. The framework prints the help of the script command. */
export function isOurs(args: readonly string[], scriptCommand = 'complete'): boolean {
  if (wordsOfRequest(args)) return true;
  return args[0] === scriptCommand && !args.includes('--help') && !args.includes('-h');
}

/** @internal Prints the reply or the script, then exits, so that a TAB runs none of the program's own work. */
export function serve(name: string, args: readonly string[]): Promise<void> | void {
  const words = wordsOfRequest(args);
  if (!words) return end(printScript({ name }, args, print));
  return sharedRoot.reply(words)?.then(() => end(0)) ?? end(0);
}

function end(code: number): void {
  if (startedToComplete()) process.exit(code);
  if (code !== 0) process.exitCode = code;
}
