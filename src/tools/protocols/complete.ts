import { parseReply } from '../../spec/wire.js';
import { testsArgumentsFor } from '../evidence/hand-written.js';
import { liveProtocol } from './live-protocol.js';
import { matchIf, type Protocol } from './protocol.js';
import type { Wire } from './wire.js';

export const completeWire: Wire = {
  request: (words) => ({ args: ['complete', '--', ...words] }),
  parse: parseReply,
  searches: true,
};

/** `complete -- <words>`, written by hand. */
export const complete: Protocol = liveProtocol('complete', completeWire, (evidence) =>
  matchIf(testsArgumentsFor('complete', evidence) && 'hinted', 'its code tests its arguments for `complete`'),
);
