/* oxlint-disable no-control-regex */
import type { Answer, Candidate } from './answer.js';

const MAX_DESCRIPTION_LENGTH = 200;
/** What a byte that was not UTF-8 turns into. */
const UNDECODED = '\ufffd';

// Bidirectional overrides count too: they reorder what a terminal shows.
const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/;
const CONTROLS = new RegExp(`${CONTROL.source}+`, 'g');
// Node 20's stripVTControlCharacters leaves parts of links, titles and `38:5:1` colours behind.
const ESCAPE_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\)|[ -/]*[0-~])/g;

export function stripEscapes(text: string): string {
  return text.replace(ESCAPE_SEQUENCE, '');
}

/** One line that is safe to show on a terminal. */
export function printableLine(text: string): string {
  return (CONTROL.test(text) ? stripEscapes(text).replace(CONTROLS, ' ') : text).trim();
}

/** Drops values that hold control characters or undecoded bytes, since a repaired value would be another value, and cleans the rest. */
export function printable(answer: Answer): Answer {
  const candidates: Candidate[] = [];
  let heading: { raw?: string; clean?: string } = {};
  for (const { value, description, group } of answer.candidates) {
    if (value === '' || CONTROL.test(value) || value.includes(UNDECODED)) continue;
    if (group !== heading.raw) heading = { raw: group, clean: shorten(group) };
    candidates.push({ value, description: shorten(description), group: heading.clean });
  }
  return { ...answer, candidates, hints: answer.hints?.map(printableLine) };
}

function shorten(text: string | undefined): string | undefined {
  if (!text) return undefined;
  const line = printableLine(text).replaceAll(UNDECODED, '?');
  if (line.length <= MAX_DESCRIPTION_LENGTH) return line || undefined;
  return `${line.slice(0, MAX_DESCRIPTION_LENGTH - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
