import { answerAt, locate } from '../../spec/engine.js';
import type { Spec } from '../../spec/spec.js';
import { mayAskLive } from '../run/query.js';
import type { Run } from '../run/run.js';
import { complete, completeWire } from './complete.js';
import { shakeHands } from './handshake.js';
import { askLive } from './live.js';
import { type Probe, probe } from './probe.js';
import { matchIf, type Protocol } from './protocol.js';
import type { Wire } from './wire.js';

const MARKER = 'tabd-completion-protocol';
const SMALL_PACKAGE = 'tabd-complete';

const wire: Wire = { ...completeWire, attachedValues: true, dynamic: true };
export const specRequest: Probe<{ spec?: Spec }> = { args: ['complete', '--', MARKER, 'spec'], read: readSpec };

/** Our own library hands over its whole Spec, so that only computed values start the tool again. */
export const tabd: Protocol = {
  name: 'tabd',
  kind: 'live',
  wire,
  detect(evidence) {
    // Both packages hold the marker, so the manifest says which one it came from.
    const library = evidence.dependsOn(SMALL_PACKAGE) ? SMALL_PACKAGE : 'tabd';
    return (
      matchIf(evidence.uses(library, MARKER), `it uses ${library}`) ??
      matchIf(evidence.uses(SMALL_PACKAGE), `it uses ${SMALL_PACKAGE}`)
    );
  },
  async complete(query, words, options) {
    const admission = await shakeHands(query, options.basis, specRequest);
    const inProject =
      admission && (await probe(query, { ...specRequest, question: 'live', watch: [query.context.cwd] }));
    if (mayAskLive(query)) admission?.report?.(inProject !== undefined);
    const reply = inProject ?? (mayAskLive(query) ? undefined : admission?.reply);
    if (!reply) return complete.complete(query, words, options);
    if (!reply.spec) return askLive(query, wire, words);
    const position = locate(reply.spec, words);
    const isComputed = position.values.some(({ source }) => source !== undefined);
    return (isComputed && (await askLive(query, wire, words))) || { ...answerAt(position), spec: reply.spec };
  },
};

/** A program whose commands are all computed sends a version and no Spec. */
async function readSpec({ stdout, exitCode, wroteInRoom }: Run): Promise<{ spec?: Spec } | undefined> {
  if (exitCode !== 0 || wroteInRoom === 'work') return undefined;
  try {
    const document = JSON.parse(stdout.slice(stdout.search(/^\{/m))) as { version?: unknown; spec?: unknown };
    if (document.version === 1 && document.spec === undefined) return {};
    return { spec: (await import('../../spec-file/schema.js')).checkSpecDocument(document, 'ignore') };
  } catch {
    return undefined;
  }
}
