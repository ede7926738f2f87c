import type { Context } from '../../base/context.js';
import type { Answer } from '../../spec/answer.js';
import type { Position } from '../../spec/engine.js';
import type { OptionSpec } from '../../spec/spec.js';
import type { Manager, Scope } from '../manager.js';

export interface ManagerQuery extends Position {
  scope: Scope;
  manager: Manager;
  context: Context;
  /** The line is a script's body, and not what the user typed. */
  inScript: boolean;
  runnerOptions?: OptionSpec[];
}

/** A menu for a bare launcher, which holds only what people use every day. */
export function isShortMenu({ context, parsed, kind, prefix }: ManagerQuery): boolean {
  return context.forMenu === true && parsed.path.length === 1 && kind === 'argument' && prefix === '';
}

export type Offer = Pick<Answer, 'candidates'> & Partial<Pick<Answer, 'files' | 'keepOrder' | 'innerMatches'>>;

/** What stands behind a `<@source>` of a manager's Spec. The candidates need not be filtered or distinct. */
export type NameSource = (query: ManagerQuery) => Offer | Promise<Offer>;
