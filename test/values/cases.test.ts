import { afterAll, expect, test } from 'vitest';
import { faultsOf, layOut, readCases } from '../support/cases.js';
import { sandbox } from '../support/fixtures.js';
import { Sandbox } from '../support/sandbox.js';

/** What the small corpus has the tools for. `npm run ecosystem -- values-cases` runs the rest. */
const IN_HEADLINE = /^pnpm (?:dev|test|vite|vitest|wrangler|release|bundle) /;

const cases = readCases('values').filter(({ line }) => IN_HEADLINE.test(line));
const box = new Sandbox();
layOut(box, cases[0], { popular: 'headline' });
afterAll(() => box.dispose());

test.each(cases)('$title', async (one) => {
  expect(await faultsOf(box, one)).toEqual([]);
});

test.each(readCases('secrets'))('$title', async (one) => {
  const own = sandbox();
  layOut(own, one);
  expect(await faultsOf(own, one)).toEqual([]);
});
