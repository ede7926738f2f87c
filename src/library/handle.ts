import { statOf } from '../base/stamp.js';
import type { Answer } from '../spec/answer.js';
import type { Spec } from '../spec/spec.js';
import type { ProgramDefinition } from './definition.js';
import { deliver } from './deliver.js';
import { evaluate } from './evaluate.js';
import { exitQuietly, writeOut } from './output.js';
import { type Outline, recognise } from './recognise.js';
import { runScriptCommand, scriptCommandSpec } from './script-command.js';
import { detectShell } from './script.js';
import { toSpec } from './to-spec.js';

export interface HandleOptions {
  /** The program's arguments. The default is `process.argv.slice(2)`. */
  argv?: readonly string[];
  /** The words by which the printed script starts the program. Left out: the command as the user typed it. */
  command?: string[];
  /** The subcommand that prints the script, or `false` for none. The default is both `completion` and `complete`. */
  completionCommandName?: string | false;
}

/**
 * If the program was started for a completion or for its script, answers and exits, so that a TAB runs none of the
 * code after this call. Otherwise it does nothing.
 */
export async function handleCompletion(definition: ProgramDefinition, options: HandleOptions = {}): Promise<void> {
  const { argv = process.argv.slice(2), command, completionCommandName: name } = options;
  const scriptCommands = name === undefined ? ['completion', 'complete'] : name ? [name] : [];
  const request = recognise(argv, scriptCommands, () => outlineOf(toSpec(definition, []), argv[0]));
  if (!request) return;
  if (!('words' in request)) {
    return exitQuietly(runScriptCommand({ name: definition.name, command }, request, writeOut, detectShell()));
  }
  const specFor = (words?: readonly string[]): Spec => withScriptCommand(toSpec(definition, words), scriptCommands[0]);
  const pending = deliver({ specFor, dynamic: definition.dynamic }, request.words, writeOut);
  // With nothing to wait for, even a caller that does not await runs no further.
  if (pending) await pending;
  exitQuietly(0);
}

/** What a TAB offers, for tests. `words` are the arguments after the program's name; the last is being completed. */
export async function answerFor(definition: ProgramDefinition, words: readonly string[]): Promise<Answer> {
  const { start, answer } = evaluate(toSpec(definition, words), words);
  await start();
  return answer();
}

function outlineOf({ options = [], commands = [], positionals }: Spec, firstWord = ''): Outline {
  return {
    options,
    commands: commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
    // A definition that says nothing of its arguments takes files.
    takesArguments: positionals ? positionals.length > 0 : commands.length === 0 && statOf(firstWord) !== undefined,
  };
}

function withScriptCommand(spec: Spec, name: string | undefined): Spec {
  const { commands, takesArguments } = outlineOf(spec);
  if (name === undefined || takesArguments || commands.includes(name)) return spec;
  return { ...spec, commands: [...(spec.commands ?? []), scriptCommandSpec(name)] };
}
