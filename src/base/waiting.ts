import type { Context, Trouble } from './context.js';
import { MAX_WAIT_MS } from './settings.js';

/** Short of the deadline itself, so that a second-best answer arrives before the TAB is given up. */
export function timeLeft({ deadline }: Context): number {
  return deadline - performance.now() - 10;
}

/** The cure for work that outlasted the wait. */
export function longerWait({ settings }: Pick<Context, 'settings'>): Trouble {
  const waitMs = Math.min(2 * settings.waitMs, MAX_WAIT_MS);
  return waitMs > settings.waitMs ? { cure: `tab config set waitMs ${waitMs}` } : {};
}

/** The work's result, or `undefined` when it takes longer. The work goes on. */
export async function waitAtMost<Value>(ms: number, work: Promise<Value>): Promise<Value | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), Math.min(Math.max(ms, 0), 2 ** 31 - 1));
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

/** Starting a process takes milliseconds and a core, which the shell needs first to show the answer. */
export function afterReply(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 20));
}

/** How long a loop may keep the daemon from its other shells. A request takes several turns. */
const SLICE_MS = 2;
let sliceEnd = 0;

/** To be awaited in any loop whose length depends on the project. */
export function letOthersRun(): Promise<void> | undefined {
  if (performance.now() < sliceEnd) return undefined;
  return new Promise((resolve) =>
    setImmediate(() => {
      sliceEnd = performance.now() + SLICE_MS;
      resolve();
    }),
  );
}
