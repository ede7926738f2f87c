import { linesOf, listAnswer, liveProtocol } from './live-protocol.js';
import { matchIf, type Protocol } from './protocol.js';
import { kindOfLastWord } from './word-kind.js';

const LIBRARY = '@pokit/core';

/** `__complete <words>`, answered with bare values and no directive. */
export const pok: Protocol = liveProtocol(
  'pok',
  {
    request: (words) => ({
      args: ['__complete', ...(kindOfLastWord(words) === 'flag' ? withoutLastSwitches(words) : words)],
    }),
    parse: (stdout) => listAnswer(linesOf(stdout).map((value) => ({ value }))),
    silentOnFiles: true,
  },
  (evidence) =>
    matchIf(evidence.dependsOn(LIBRARY) && evidence.uses(LIBRARY, '__complete'), `it is built with ${LIBRARY}`),
);

/** Straight after a switch, pok offers only `true` and `false`. */
function withoutLastSwitches(words: string[]): string[] {
  return [...words.slice(0, words.findLastIndex((word) => !word.startsWith('-')) + 1), ...words.slice(-1)];
}
