import { Recent } from '../../base/recent.js';
import type { Answer } from '../../spec/answer.js';
import { track } from '../run/pending.js';
import { kindOfLastWord } from '../protocols/word-kind.js';
import type { ToolQuery } from './query.js';
import { afterReply } from '../../base/waiting.js';

const MOST_COMMANDS = 4;
const MOST_WAITING = 3 * MOST_COMMANDS;
const COMMON_COMMANDS = ['dev', 'build', 'run', 'test', 'check', 'generate', 'start', 'serve'];

const fetched = new Recent<string, true>(2000);
let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;

/** Warms the next TAB for the likeliest of the subcommands just offered: one at a time, at low priority. */
export function fetchAhead(
  query: ToolQuery,
  words: string[],
  { candidates }: Answer,
  ask: (query: ToolQuery, words: string[]) => Promise<unknown>,
): void {
  if (kindOfLastWord(words) !== 'argument') return;
  const { cache, context, identity } = query;
  const commands = candidates.filter(
    ({ value, group = 'commands' }) => group === 'commands' && /^[a-z][\w:-]*$/.test(value),
  );
  const common = commands.filter(({ value }) => COMMON_COMMANDS.includes(value));
  for (const { value } of [...new Set([...common, ...commands])].slice(0, MOST_COMMANDS)) {
    const path = [...words.slice(0, -1), value];
    const key = cache.generation + JSON.stringify([identity, context.cwd, path]);
    if (fetched.get(key) || waiting >= MOST_WAITING) continue;
    fetched.set(key, true);
    waiting++;
    queue = track(queue.then(() => fetchCommand(query, path, ask)).finally(() => waiting--));
  }
}

async function fetchCommand(query: ToolQuery, path: string[], ask: Parameters<typeof fetchAhead>[3]): Promise<void> {
  await afterReply();
  const deadline = performance.now() + query.context.settings.toolMs;
  const context = { ...query.context, deadline, resident: false, note: () => {} };
  await Promise.all(
    ['', '--'].map((word) => ask({ ...query, context, background: true, onWait: undefined }, [...path, word])),
  );
}
