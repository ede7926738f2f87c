import type { ProtocolName } from '../../config/protocol-names.js';
import type { Answer } from '../../spec/answer.js';
import { complete } from '../../spec/engine.js';
import type { Spec } from '../../spec/spec.js';
import type { Evidence, Strength } from '../evidence/evidence.js';
import type { ToolQuery } from '../run/query.js';
import type { Wire } from './wire.js';

/** One way of learning a tool's completions. */
export interface Protocol {
  name: ProtocolName;
  /** `live` asks the tool about the typed words, `probe` runs it in the scratch room alone, `read` runs nothing. */
  kind: 'live' | 'probe' | 'read';
  /** How a `live` one is asked, for `tab check`. */
  wire?: Wire;
  detect(evidence: Evidence): ProtocolMatch | undefined;
  /** `undefined`: the tool does not answer this way after all. */
  complete(query: ToolQuery, words: string[], options: AskOptions): Promise<ProtocolAnswer | undefined>;
}

export interface ProtocolAnswer extends Answer {
  /** What the answer was worked out from, unless the tool gave it live. */
  spec?: Spec;
}

export interface ProtocolMatch {
  /** How we know: from its code, `declared` by its package, or `allowed` by the user. */
  basis: Strength | 'declared' | 'allowed';
  /** To follow "because". */
  reason: string;
  /** Its commander is set to take a command's options only before its subcommands. */
  keepsOptionsApart?: boolean;
  /** The evidence is too thin to run it unconfined. */
  needsConfinement?: boolean;
}

export interface AskOptions extends Omit<ProtocolMatch, 'reason'> {
  /** The answer of the tool's help, or of whatever else describes it without being asked about the typed words. */
  fallback(): Promise<Answer | undefined>;
}

export function answerFrom(spec: Spec | undefined, words: string[]): ProtocolAnswer | undefined {
  return spec && { ...complete(spec, words), spec };
}

export function matchIf(basis: Strength | false | undefined, reason: string): ProtocolMatch | undefined {
  return basis ? { basis, reason } : undefined;
}
