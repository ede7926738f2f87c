import { splitAttachedValue } from '../../spec/answer.js';
import { parseReply } from '../../spec/wire.js';
import { completeWire } from './complete.js';
import { liveProtocol } from './live-protocol.js';
import { matchIf, type Protocol } from './protocol.js';
import type { Wire } from './wire.js';

const LIBRARY = '@bomb.sh/tab';

/** `complete -- <words>` as @bomb.sh/tab answers it. */
export const bombshWire: Wire = {
  // It lets `--x=y` swallow the next word, and one of its adapters prints the help on `-h`.
  request: (words, query) => completeWire.request(words.flatMap(withDetachedValue).filter(isNotHelp), query),
  parse: parseReply,
  silentOnFiles: true,
};

export const bombsh: Protocol = liveProtocol('complete', bombshWire, (evidence) =>
  matchIf(evidence.uses(LIBRARY, 'ShellCompDirective'), `it uses ${LIBRARY}`),
);

function withDetachedValue(word: string): string[] {
  const { head, value } = splitAttachedValue(word);
  return head ? [head.slice(0, -1), value] : [word];
}

function isNotHelp(word: string, at: number, words: string[]): boolean {
  const next = words[at + 1] ?? '';
  return word !== '-h' || (next !== '' && !next.startsWith('-'));
}
