import type { Context } from '../../base/context.js';
import { type Answer, matching } from '../../spec/answer.js';
import { answerAt, locate } from '../../spec/engine.js';
import type { TaskRunner } from './task-runner.js';

const RUNNERS = new Map<string, () => Promise<TaskRunner>>([
  ['turbo', async () => (await import('./turbo.js')).turbo],
  ['nx', async () => (await import('./nx.js')).nx],
]);

/** Adds the names that the project gives a task runner to the tool's own answer. They are read from files. */
export async function withProjectNames(
  toolName: string,
  words: string[],
  context: Context,
  askTool: () => Promise<Answer>,
): Promise<Answer> {
  const runner = await RUNNERS.get(toolName)?.();
  const position = runner && locate(runner.spec, words);
  if (!runner || !position?.values.some(({ source }) => source) || position.parsed.separatorAt !== undefined) {
    return askTool();
  }
  const { parsed, prefix, kind } = position;
  const names = await runner.readNames(context);
  const own = answerAt({ ...position, names: [] }, (source) => names(source, position)).candidates;
  if (own.length === 0) return askTool();
  context.note(`The names for ${toolName} are read from the project's files.`);

  const lastOption = parsed.options.at(-1);
  const mayBeValue = lastOption && !lastOption.spec && lastOption.name === words.at(-2);
  const mayBeCommand = kind === 'argument' && parsed.path.length === 1 && parsed.positionals.length === 0;
  if (!mayBeValue && !mayBeCommand) return { candidates: own, files: false };
  const answer = await askTool();
  const isValue = typeof answer.files === 'object' || answer.candidates.some(({ group }) => group !== 'commands');
  return mayBeValue && isValue
    ? answer
    : { candidates: matching([...own, ...answer.candidates], prefix), files: false };
}
