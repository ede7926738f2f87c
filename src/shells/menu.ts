import type { Answer, Candidate } from '../spec/answer.js';

const MAX_VALUE_COLUMN = 40;
const SEPARATOR = '  -- ';

/** Groups in the order in which they first appear, each sorted unless the answer keeps its order. */
export function inGroups({ candidates, keepOrder }: Answer): Map<string, Candidate[]> {
  const groups = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const name = candidate.group ?? 'values';
    const group = groups.get(name);
    if (group) group.push(candidate);
    else groups.set(name, [candidate]);
  }
  if (!keepOrder) for (const group of groups.values()) group.sort((a, b) => (a.value < b.value ? -1 : 1));
  return groups;
}

export function inMenuOrder(answer: Answer): Candidate[] {
  return ([] as Candidate[]).concat(...inGroups(answer).values());
}

/** `value  -- description` rows, aligned, and cut so that none wraps. */
export function menuRows(candidates: Candidate[], columns: number): string[] {
  const widest = candidates.reduce(
    (most, { value, description }) => Math.max(most, description ? widthOf(value) : 0),
    0,
  );
  const valueColumn = Math.min(widest, MAX_VALUE_COLUMN);
  return candidates.map(({ value, description }) => {
    if (!description) return value;
    const start = value + ' '.repeat(Math.max(0, valueColumn - widthOf(value))) + SEPARATOR;
    const room = columns - 1 - widthOf(start);
    return room > 3 ? start + cutTo(room, description) : value;
  });
}

function cutTo(width: number, text: string): string {
  if (widthOf(text) <= width) return text;
  let kept = '';
  let used = 0;
  for (const char of text) {
    used += widthOf(char);
    if (used > width - 3) return `${kept}...`;
    kept += char;
  }
  return kept;
}

/** Taking every character from U+1100 on as wide errs on the side of a shorter row. A surrogate pair is two already. */
function widthOf(text: string): number {
  return text.length + (text.match(/[\u1100-\ud7ff\ue000-\uffff]/g)?.length ?? 0);
}
