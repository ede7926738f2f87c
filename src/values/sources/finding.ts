import type { Candidate } from '../../spec/answer.js';
import type { Shaping } from '../../spec/overlay.js';
import { type Captures, capturesOf, fillTemplateParts, fits } from '../patterns.js';

/** A candidate, with what is known of where it came from. */
export interface SourceValue {
  candidate: Candidate;
  /** `name` is what was found, and `text` the string that a found key holds. */
  captures: Captures;
  directory?: string;
}

export interface RawValue extends Omit<Candidate, 'value'> {
  name: string;
  captures?: Captures;
  directory?: string;
}

export function shaped({ match, except, value, group }: Shaping, found: RawValue[]): SourceValue[] {
  return found.flatMap(({ name, captures: known, directory, ...rest }) => {
    const parts = match === undefined ? {} : capturesOf(match, name);
    const captures = { ...known, name, ...parts };
    if (!parts || fits(except, captures.name)) return [];
    const offered = value === undefined ? captures.name : fillTemplateParts(value, captures);
    return offered ? [{ candidate: { value: offered, ...rest, group: group ?? rest.group }, captures, directory }] : [];
  });
}
