import { parseReply } from '../../spec/wire.js';
import { testsArgumentsFor } from '../evidence/hand-written.js';
import { liveProtocol } from './live-protocol.js';
import { matchIf, type Protocol } from './protocol.js';
import type { Wire } from './wire.js';

const MARKERS = ['__completeNoDesc', 'Completion ended with directive'];

/** Some tools let the errors of the programs that they call into their reply. */
const STRAY_LINE = /^(?:[ \t\u2502\u256d\u2570]|(?:fatal|error|warning|exit status)\b[: ]).*\n/gim;

const wire: Wire = {
  request: (words, { binary }) => ({ file: binary, args: ['__complete', ...words] }),
  parse: (stdout) => parseReply(stdout.replace(STRAY_LINE, '')),
  attachedValues: true,
  searches: true,
};

export const cobra: Protocol = liveProtocol('cobra', wire, (evidence) =>
  matchIf(evidence.binaryHolds(...MARKERS) && 'detected', 'its binary is built with Cobra'),
);

/** A script that answers as Cobra does. */
export const cobraScript: Protocol = liveProtocol(
  'cobra',
  { ...wire, request: (words) => ({ args: ['__complete', ...words] }) },
  (evidence) =>
    matchIf(testsArgumentsFor('__complete', evidence) && 'hinted', 'its code tests its arguments for `__complete`'),
);
