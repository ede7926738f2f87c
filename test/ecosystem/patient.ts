/** A config under which a busy machine fails no case: a TAB waits for the tool, and nothing is read ahead. */
export const PATIENT = { waitMs: 55_000, toolMs: 55_000, readAhead: false };
