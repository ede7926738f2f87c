import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quickJoin } from '../../src/cli/built-ins.js';

test("the quick join gives what Node's does", () => {
  const part = fc.array(fc.constantFrom('/', '.', '..', 'a', ' ', '\n'), { maxLength: 4 }).map((some) => some.join(''));
  const agrees = fc.property(fc.array(part, { maxLength: 4 }), (parts) => quickJoin(...parts) === posix.join(...parts));
  fc.assert(agrees, { seed: 23, numRuns: 5000 });
  expect(() => quickJoin('a', undefined)).toThrow(TypeError);
});
