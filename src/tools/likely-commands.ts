import { LruMap } from '../base/recent.js';
import { afterReply } from '../base/waiting.js';
import { track } from '../cache/pending.js';
import type { Answer } from '../spec/answer.js';
import { kindOfLastWord } from './protocols/word-kind.js';
import { askedBy, type ToolQuery } from './run/query.js';

const MAX_COMMANDS = 4;
const MAX_QUEUED = 3 * MAX_COMMANDS;
const COMMON_COMMANDS = ['dev', 'build', 'run', 'test', 'check', 'generate', 'start', 'serve'];

const fetched = new LruMap<string, true>(2000);
let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;

/** Warms the next TAB for the likeliest of the subcommands just offered: one at a time, at low priority. */
export function fetchAhead(
  query: ToolQuery,
  words: string[],
  answer: Answer,
  ask: (query: ToolQuery, words: string[]) => Promise<unknown>,
): void {
  if (kindOfLastWord(words) !== 'argument') return;
  const { cache, context, identity } = query;
  const likely = [...new Set([...commonCommands(answer), ...commandsIn(answer)])].slice(0, MAX_COMMANDS);
  for (const name of likely) {
    const path = [...words.slice(0, -1), name];
    const key = cache.generation + JSON.stringify([identity, context.cwd, path]);
    if (fetched.get(key) || waiting >= MAX_QUEUED) continue;
    fetched.set(key, true);
    waiting++;
    queue = track(queue.then(() => fetchCommand(query, path, ask)).finally(() => waiting--));
  }
}

/** The offered subcommands that most tools' users type. */
export function commonCommands(answer: Answer): string[] {
  return commandsIn(answer)
    .filter((name) => COMMON_COMMANDS.includes(name))
    .slice(0, MAX_COMMANDS);
}

function commandsIn({ candidates }: Answer): string[] {
  return candidates.flatMap(({ value, group = 'commands' }) =>
    group === 'commands' && /^[a-z][\w:-]*$/.test(value) ? value : [],
  );
}

async function fetchCommand(query: ToolQuery, path: string[], ask: Parameters<typeof fetchAhead>[3]): Promise<void> {
  await afterReply();
  const deadline = performance.now() + query.context.settings.toolMs;
  const context = { ...query.context, deadline, note: () => {} };
  await Promise.all(['', '--'].map((word) => ask(askedBy('prefetch', { ...query, context }), [...path, word])));
}
