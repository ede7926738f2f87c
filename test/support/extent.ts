import { test } from 'vitest';

/** `FULL_SUITE=1` adds the slow repeats that CI's ten minutes have no room for. */
export const IS_FULL = Boolean(process.env.FULL_SUITE);

/** For a slow test that hardly depends on the shell: outside the full suite, only `chosen` runs it. */
export function testIn(chosen, shell) {
  return test.runIf(IS_FULL || shell === chosen);
}
