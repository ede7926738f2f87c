import type { Candidate } from '../spec/answer.js';
import type { CommandSpec, ValueSpec } from '../spec/spec.js';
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

/** Whether a line with these words can be in the command. A large program builds the rest of its Spec for nothing. */
export function mayReach(
  { name, aliases = [] }: Pick<CommandSpec, 'name' | 'aliases'>,
  words?: readonly string[],
): boolean {
  return !words || words.includes(name) || aliases.some((alias) => words.includes(alias));
}

export function computed(supplies: Supply[], timeoutMs?: number): LiveValue {
  return { source: 'program', supplier: () => ({ supplies, timeoutMs }) };
}
