import { expect, test } from 'vitest';
import { faultsOf, layOut, readCases } from '../support/cases.js';
import { sandbox } from '../support/fixtures.js';

test.each([...readCases('managers'), ...readCases('packages')])('$title', async (one) => {
  const box = sandbox();
  layOut(box, one, { popular: 'headline' });
  expect(await faultsOf(box, one)).toEqual([]);
});
