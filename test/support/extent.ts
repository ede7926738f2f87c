import { test } from 'vitest';

/** `FULL_SUITE=1` adds the slow tests that CI's ten minutes have no room for. */
export const IS_FULL = Boolean(process.env.FULL_SUITE);

/** For a slow test that hardly depends on the shell: outside the full suite, only `chosen` runs it. */
export function testIn(chosen, shell) {
  return test.runIf(IS_FULL || shell === chosen);
}

export const testInFull = test.runIf(IS_FULL);

/** The rows of a slow table. Outside the full suite, every `step`th. */
export function thinned(rows, step = 2) {
  return IS_FULL ? rows : rows.filter((_, at) => at % step === 0);
}
