import { findShell } from '../shells/shells.js';
import type { Answer } from '../spec/answer.js';
import type { ProgramDefinition } from './definition.js';
import { deliver } from './deliver.js';
import { evaluate } from './evaluate.js';
import { writeOut } from './output.js';
import { wordsOfRequest } from './request.js';
import { detectShell, printScript, shellNames } from './script.js';
import { toSpec } from './to-spec.js';

export interface HandleOptions {
  /** The program's arguments. The default is `process.argv.slice(2)`. */
  argv?: readonly string[];
  /** The words by which the printed script starts the program. Left out: the command as the user typed it. */
  command?: string[];
}

/**
 * If the program was started for a completion or for its script, answers and exits, so that a TAB runs none of the
 * code after this call. Otherwise it does nothing.
 */
export async function handleCompletion(definition: ProgramDefinition, options: HandleOptions = {}): Promise<void> {
  const argv = options.argv ?? process.argv.slice(2);
  const words = wordsOfRequest(argv);
  if (words) {
    const specFor = toSpec.bind(undefined, withScriptCommand(definition));
    await deliver({ specFor, dynamic: definition.dynamic }, words, writeOut);
    process.exit(0);
  }
  const [first, ...rest] = argv;
  if (first !== 'complete' && first !== 'completion') return;
  // A program's own `complete` command keeps every call that does not name a shell.
  if (hasCommand(definition, first) && !findShell(rest[0])) return;
  process.exit(printScript({ name: definition.name, command: options.command }, argv, writeOut, detectShell()));
}

/** What a TAB offers, for tests. `words` are the arguments after the program's name; the last is being completed. */
export async function answerFor(definition: ProgramDefinition, words: readonly string[]): Promise<Answer> {
  const { answer, settled } = evaluate(toSpec(definition, words), words);
  await settled;
  return answer();
}

function hasCommand({ commands = [] }: ProgramDefinition, word: string): boolean {
  return commands.some(({ name, aliases }) => name === word || aliases?.includes(word));
}

function withScriptCommand(definition: ProgramDefinition): ProgramDefinition {
  if (hasCommand(definition, 'completion')) return definition;
  const command = {
    name: 'completion',
    hidden: true,
    options: [{ names: ['--instructions'], description: 'Show how to install the script' }],
    positionals: [{ name: 'shell', choices: shellNames() }],
  };
  return { ...definition, commands: [...(definition.commands ?? []), command] };
}
