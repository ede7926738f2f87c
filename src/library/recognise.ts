import { parse } from '../spec/parse.js';
import type { OptionSpec } from '../spec/spec.js';
import { MARKER } from './request.js';
import { readScriptRequest, type ScriptRequest } from './script-command.js';

/** As much of a program's top level as it takes to tell a request from an ordinary run. */
export interface Outline {
  options: Pick<OptionSpec, 'names' | 'value' | 'negatable'>[];
  /** The names and aliases of its subcommands. */
  commands: string[];
  /** Its first word need not be a subcommand, so it may be a file called `completion`. */
  takesArguments: boolean;
}

export type CompletionRequest = { words: string[] } | ScriptRequest;

/** What `args` ask of the library, if anything. Most runs are told apart without the outline. */
export function recognise(
  args: readonly string[],
  scriptCommands: readonly string[],
  outline: () => Outline,
): CompletionRequest | undefined {
  if (!mentionsRequest(args, scriptCommands)) return undefined;
  const direct = wordsOf(args);
  if (direct) return { words: direct };

  const { options, commands, takesArguments } = outline();
  const at = args.findIndex(
    (word, index) => mentionsRequest([word], scriptCommands) && areOptions(args.slice(0, index), options),
  );
  const name = args[at];
  if (name === undefined) return undefined;
  const isOwn = commands.includes(name);
  // In `grep -i complete -- notes.txt`, nothing is a subcommand.
  if (at > 0 && (isOwn || (takesArguments && commands.length === 0))) return undefined;

  const words = wordsOf(args.slice(at));
  if (words?.[0] === MARKER) return { words };
  if (words) return { words: [...args.slice(0, at), ...(words.length > 0 ? words : [''])] };
  if (!scriptCommands.includes(name)) return undefined;

  const script = readScriptRequest(name, args.slice(at + 1));
  if (isOwn) return script.namesShell && !script.help ? script : undefined;
  if (!takesArguments && at === 0) return script;
  const hasOurFlag = script.flags.some((flag) => !options.some(({ names }) => names.includes(flag)));
  return script.namesShell || hasOurFlag ? script : undefined;
}

export function mentionsRequest(args: readonly string[], scriptCommands: readonly string[]): boolean {
  return args.some((word) => word === 'complete' || word === '__complete' || scriptCommands.includes(word));
}

/** The words of `complete -- <words>` or `__complete <words>`. */
function wordsOf([first, ...rest]: readonly string[]): string[] | undefined {
  if (first === '__complete') return rest;
  return first === 'complete' && rest[0] === '--' ? rest.slice(1) : undefined;
}

/** Whether these are all known options, and the last is not waiting for a value as in `--mode complete`. */
function areOptions(words: string[], known: Outline['options']): boolean {
  const { options, positionals, separatorAt, awaiting } = parse({ name: '', options: known }, words);
  return positionals.length === 0 && separatorAt === undefined && !awaiting && options.every(({ spec }) => spec);
}
