import type { Sandbox } from './sandbox.js';

/** A later rule wins. Paths come as parameters, so that none has to be quoted. */
const PROFILE = [
  '(version 1)',
  '(allow default)',
  '(deny file-write* network* signal appleevent-send)',
  '(allow file-write* network-bind network-inbound network-outbound (subpath (param "ROOM")))',
  '(allow file-write-data (literal "/dev/null") (literal "/dev/zero") (subpath "/dev/fd"))',
  '(allow signal (target same-sandbox))',
].join('\n');

/**
 * For macOS, where it has not been run: the self-test decides whether it is used. `network*` covers Unix sockets, and
 * `file-write*` FIFOs, so no directory has to be hidden.
 */
export const sandboxExec: Sandbox = {
  name: 'sandbox-exec',
  program: 'sandbox-exec',
  argumentsFor: ({ writable }) => ['-D', `ROOM=${writable}`, '-p', PROFILE],
};
