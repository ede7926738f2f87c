import type { Candidate } from '../spec/answer.js';
import { parseItem } from '../spec/wire.js';
import type { Choice, Completer } from './definition.js';
import { isThenable } from './guard.js';
import type { Supply } from './live-spec.js';

type Add = Parameters<Supply>[1];
type CompleterResult = Awaited<ReturnType<Completer>>;

export function toCandidate(choice: Choice): Candidate {
  if (typeof choice !== 'object') return { value: String(choice) };
  const { value, description, group } = choice;
  return { value: String(value), description: description ? String(description) : undefined, group };
}

export function fromCompleter(completer: Completer): Supply {
  return (context, add) => {
    const result = completer(context);
    return isThenable(result) ? result.then((choices) => drain(choices, add)) : drain(result, add);
  };
}

function drain(choices: CompleterResult, add: Add): Promise<void> | void {
  if (!choices) return;
  // A string is iterable too, but nobody means its letters.
  if (typeof choices === 'string') return add(toCandidate(choices));
  if (Symbol.asyncIterator in choices) return drainStream(choices, add);
  for (const choice of choices) addChoice(choice, add);
}

async function drainStream(choices: AsyncIterable<Choice>, add: Add): Promise<void> {
  for await (const choice of choices) addChoice(choice, add);
}

function addChoice(choice: Choice | null | undefined, add: Add): void {
  const value = typeof choice === 'object' ? choice?.value : choice;
  if (value !== null && value !== undefined) add(toCandidate(choice as Choice));
}

export function fromCommand(command: readonly [string, ...string[]]): Supply {
  return async (_context, add, signal) => {
    if (!Array.isArray(command) || command.length === 0) {
      const example = JSON.stringify(String(command).trim() ? String(command).trim().split(/\s+/) : ['git', 'tag']);
      throw new Error(`exec takes a list of a program and its arguments, such as ${example}. No shell is involved`);
    }
    const [file, ...args] = command as readonly [string, ...string[]];
    const [{ spawn }, { createInterface }] = await Promise.all([import('node:child_process'), import('node:readline')]);
    const child = spawn(file, args, { stdio: ['ignore', 'pipe', 'ignore'], signal: signal(), killSignal: 'SIGKILL' });
    const failure = new Promise<Error | undefined>((resolve) => {
      child.on('error', resolve);
      child.on('close', (code) => resolve(code === 0 ? undefined : new Error(`${file} exited with ${code}`)));
    });
    for await (const line of createInterface({ input: child.stdout })) add(parseItem(line.replace(/^ +| +$/g, '')));
    const error = await failure;
    if (error) throw error;
  };
}
