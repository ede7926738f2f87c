import type { Context } from '../../base/context.js';
import { LIMITS } from '../../base/limits.js';
import { waitAtMost } from '../../base/waiting.js';

/** A slot is the right to one running process. One tool never takes them all, so a tool that hangs delays only its own TABs. */
const SLOTS_PER_TOOL = LIMITS.concurrentTools / 2;

interface Slot {
  tool: string;
  /** When the TAB that took the slot stops waiting. */
  due: number;
  freed: Promise<void>;
}

const taken = new Set<Slot>();

/** Resolves to the function that frees the slot. It waits for quick runs to end, but never for slow ones. */
export async function takeSlot(tool: string, { deadline, settings }: Context): Promise<() => void> {
  for (let ahead = slotsInTheWay(tool); ahead.length > 0; ahead = slotsInTheWay(tool)) {
    const patience = Math.min(deadline, Math.max(...ahead.map(({ due }) => due))) - performance.now();
    if (patience <= 0) throw new Error(`the limit of ${ahead.length} concurrent tools is reached`);
    await waitAtMost(patience, Promise.race(ahead.map(({ freed }) => freed)));
  }
  let free: () => void;
  const slot: Slot = { tool, due: performance.now() + settings.waitMs, freed: new Promise((done) => (free = done)) };
  taken.add(slot);
  return () => {
    taken.delete(slot);
    free();
  };
}

function slotsInTheWay(tool: string): Slot[] {
  const own = [...taken].filter((slot) => slot.tool === tool);
  if (own.length >= SLOTS_PER_TOOL) return own;
  return taken.size >= LIMITS.concurrentTools ? [...taken] : [];
}
