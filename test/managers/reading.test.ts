import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { asked, monorepo, offered, routed } from './support.js';

test.each([
  ['pnpm --new-flag .env dev --x', '.: turbo dev --x'],
  ['pnpm run --new-flag 3 dev --x', '.: turbo dev --x'],
  ['pnpm --new-flag release dev --x', '.: turbo dev --x'],
  ['pnpm --new-switch dev --x', '.: turbo dev --x'],
  ['pnpm --new-switch turbo a --x', '.: turbo a --x'],
  ['pnpm --new-flag a exec --other b turbo --x', '.: turbo --x'],
  ['npm --new-flag a run dev -- --x', '.: turbo dev --x'],
  ['yarn --new-flag a dev --x', '.: turbo dev --x'],
])("an unknown flag's value is not what runs: %s", async (line, expected) => {
  expect(await asked(monorepo(sandbox()), line)).toBe(expected);
});

test.each([
  ['npm run ', '-w api', ['serve']],
  ['npm run se', 'x --workspace=api', ['serve']],
  ['npm run ', '-- -w api', ['release', 'dev']],
  ['pnpm run ', '-F api', ['release', 'dev']],
  ['pnpm remove ', '-F api', ['fastify']],
  ['corepack npm run ', '--prefix apps/api', ['serve']],
])('"%s" before "%s" offers %j', async (line, after, expected) => {
  expect(await offered(monorepo(sandbox()), line, { wordsAfter: after.split(' ') })).toEqual(expected);
});

test.each(['pnpm -C $NOPE run ', 'npm --prefix $NOPE/.. run ', 'yarn --cwd nowhere ', 'bun --cwd=$(pwd)/x run '])(
  '"%s" gets no scripts of another package',
  async (line) => expect(await offered(monorepo(sandbox()), line)).toEqual([]),
);

test.each([
  ['npm unin tur', ['turbo']],
  ['npm installTest --omit ', ['dev', 'optional', 'peer']],
  ['npm run-s d', ['dev']],
  ['npm st d', []],
  ['npm install --audit=', ['true', 'false']],
  ['pnpm install --frozen-lockfile=f', ['false']],
  ['npm run --workspaces false ', ['release', 'dev']],
  ['corepack en', ['enable']],
  ['yarnpkg run d', ['dev']],
])('"%s" offers %j', async (line, expected) => expect(await offered(monorepo(sandbox()), line)).toEqual(expected));

test.each(['~/global', '${HOME}/global', '${HOME}/global ; mine'])(
  "npm's prefix may be %s in .npmrc",
  async (prefix) => {
    const box = sandbox();
    box.write({
      [join(box.home, '.npmrc')]: `\ufeff; settings\r\nprefix = ${prefix}\r\n`,
      [join(box.home, 'global/lib/node_modules/@acme/cli/package.json')]: {},
    });
    expect(await offered(box, 'npm rm -g ')).toEqual(['@acme/cli']);
  },
);

describe("a bare launcher's menu", () => {
  const project = () => {
    const names = (stem, count) => Array.from({ length: count }, (_, at) => `${stem}${at}`);
    const box = sandbox().write({
      'package.json': {
        scripts: Object.fromEntries(names('script', 10).map((name) => [name, 'x'])),
        devDependencies: Object.fromEntries(names('tool', 4).map((name) => [name, '1'])),
      },
    });
    for (const name of [...names('tool', 4), ...names('hoisted', 30)]) box.addTool(name, '');
    return box;
  };

  test.each(['pnpm', 'yarn', 'bun', 'npm', 'npx', 'corepack yarn@4'])('is short for %s', async (launcher) => {
    const { answer } = await routed(project(), `${launcher} `, '.', { forMenu: true });
    const values = answer.candidates.map(({ value }) => value);
    expect(values.length).toBeLessThanOrEqual(40);
    expect(values).toContain(launcher === 'npm' ? 'install' : 'tool3');
    expect(values).not.toContain('hoisted0');
    expect(answer.files).toBe(false);
  });

  test('has the rest once a letter is typed, and for a program', async () => {
    const box = project();
    expect(await offered(box, 'pnpm h', { forMenu: true })).toEqual(expect.arrayContaining(['hoisted0', 'help']));
    expect(await offered(box, 'pnpm ')).toEqual(expect.arrayContaining(['script0', 'hoisted0', 'help']));
  });
});
