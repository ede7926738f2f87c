import { join } from 'node:path';
import { expect, test } from 'vitest';
import { faultsOf, layOut, readCases } from '../support/cases.js';
import { sandbox } from '../support/fixtures.js';

/** Lines that need a tool which the small corpus lacks. `npm run ecosystem -- project-cases` runs them too. */
const NEEDS_POPULAR = /pinned|yarn style|changeset|legacy|configS|c8|pnpm run t run|turbo|--rule|jest/;

const cases = ['project', 'bare', 'dependencies', 'help']
  .flatMap((name) => readCases(name))
  .filter(({ line, files }) => !files['@corpus'] || !NEEDS_POPULAR.test(line));

test.each(cases)('$title', async (one) => {
  const box = sandbox();
  layOut(box, one, { popular: 'headline' });
  box.write({ [join(box.home, '.config/tab/config.json')]: { version: 1, waitMs: 20_000, daemon: false } });
  expect(await faultsOf(box, one)).toEqual([]);
});
