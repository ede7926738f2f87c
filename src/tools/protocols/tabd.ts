import { answerAt, locate } from '../../spec/engine.js';
import type { Spec } from '../../spec/spec.js';
import { askLive, type Wire } from '../live.js';
import { probe } from '../probe.js';
import type { Run } from '../run.js';
import { complete, completeWire } from './complete.js';
import { finding, type Protocol } from './protocol.js';

const wire: Wire = { ...completeWire, attachedValues: true, dynamic: true };

/** Our own library hands over its whole Spec, so that only computed values start the tool again. */
export const tabd: Protocol = {
  name: 'tabd',
  kind: 'live',
  detect: (evidence) => finding(evidence.uses('tabd', 'tabd-completion-protocol'), 'it uses tabd'),
  async complete(subject, words, standing) {
    const spec = await probe(subject, { args: ['complete', '--spec'], read: readSpec, once: true });
    if (!spec) return complete.complete(subject, words, standing);
    const position = locate(spec, words);
    const isComputed = position.values.some(({ source }) => source !== undefined);
    return (isComputed && (await askLive(subject, wire, words))) || answerAt(position);
  },
};

async function readSpec({ stdout, exitCode, wroteInRoom }: Run): Promise<Spec | undefined> {
  if (exitCode !== 0 || wroteInRoom) return undefined;
  try {
    const document: unknown = JSON.parse(stdout.slice(stdout.search(/^\{/m)));
    return (await import('../spec-schema.js')).checkSpecDocument(document, 'ignore');
  } catch {
    return undefined;
  }
}
