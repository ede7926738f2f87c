import { linesOf, listAnswer, liveProtocol } from './live-protocol.js';
import { finding, type Protocol } from './protocol.js';

const LIBRARY = '@pokit/core';

/** `__complete <words>`, answered with bare values and no directive. */
export const pok: Protocol = liveProtocol(
  'pok',
  {
    request: (words) => ({ args: ['__complete', ...words] }),
    parse: (stdout) => listAnswer(linesOf(stdout).map((value) => ({ value }))),
    silentOnFiles: true,
  },
  (evidence) =>
    finding(evidence.dependsOn(LIBRARY) && evidence.uses(LIBRARY, '__complete'), `it is built with ${LIBRARY}`),
);
