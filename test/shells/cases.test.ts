import { join } from 'node:path';
import { expect, test } from 'vitest';
import { faultsOf, layOut, readCases } from '../support/cases.js';
import { sandbox } from '../support/fixtures.js';

test.each([...readCases('shells'), ...readCases('insertion')])('$title', async (one) => {
  const box = sandbox();
  layOut(box, one, { popular: 'headline' });
  // The slow tool only has to outlast the wait, and a real one must not on a busy machine.
  const waitMs = one.project === 'slow' ? 600 : 20_000;
  box.write({ [join(box.home, '.config/tab/config.json')]: { version: 1, waitMs, daemon: false } });
  expect(await faultsOf(box, one)).toEqual([]);
});
