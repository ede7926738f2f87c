import type { Candidate } from '../spec/answer.js';
import type { ValueSpec } from '../spec/spec.js';
import type { CompletionContext } from './definition.js';

/** Computes a value's candidates. It is synchronous unless it returns a promise. `signal` aborts once it is given up. */
export type Supply = (
  context: CompletionContext,
  add: (candidate: Candidate) => void,
  signal: () => AbortSignal,
) => unknown;

/** A value with its source attached. JSON leaves the function out, so such a Spec is handed over as it stands. */
export interface LiveValue extends ValueSpec {
  supplier?: () => { supplies: Supply[]; timeoutMs?: number };
}

export function computed(supplies: Supply[], timeoutMs?: number): LiveValue {
  return { source: 'program', supplier: () => ({ supplies, timeoutMs }) };
}
