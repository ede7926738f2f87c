import { answerAt, locate } from '../../spec/engine.js';
import { parseItem } from '../../spec/wire.js';
import { COMPUTED, readFishScript } from './fish-script.js';
import { linesOf, listAnswer } from './live-protocol.js';
import { askLive } from './live.js';
import { probe } from './probe.js';
import { matchIf, type Protocol } from './protocol.js';
import type { Wire } from './wire.js';

const MARKER = '--complete-dynamic-run';

/** The tool is told only which option's values are wanted. */
const wire: Wire = {
  request: ([option = '']) => ({ args: [MARKER, option.slice(2), 'fish'] }),
  parse: (stdout) => listAnswer(linesOf(stdout).map(parseItem)),
  dynamic: true,
};

/** `--completion fish` prints a static script, in which some options call back for their values. */
export const simargs: Protocol = {
  name: 'simargs',
  kind: 'live',
  detect: (evidence) =>
    matchIf((evidence.binaryHolds(MARKER) || evidence.handWritten().includes(MARKER)) && 'hinted', 'it uses simargs'),
  async complete(query, words) {
    const spec = await probe(query, {
      args: ['--completion', 'fish'],
      read: ({ stdout, wroteInRoom }) => (wroteInRoom === 'work' ? undefined : readFishScript(stdout)),
    });
    if (!spec) return undefined;
    const position = locate(spec, words);
    const option = position.option?.value?.source === COMPUTED ? position.option.names[0] : undefined;
    return (option && (await askLive(query, wire, [option, position.prefix]))) || { ...answerAt(position), spec };
  },
};
