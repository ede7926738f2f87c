import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { monorepo, offered } from './support.js';

const installedAt = (directory, name, version) => ({ [`${directory}/package.json`]: { name, version } });

describe('the installed version', () => {
  const versions = (box, line) => offered(box, line, { group: 'versions' });

  test('is that of each package that the line chooses', async () => {
    const box = monorepo(sandbox()).write({
      ...installedAt('apps/web/node_modules/twine', 'twine', '1.0.0'),
      ...installedAt('apps/api/node_modules/twine', 'twine', '2.0.0'),
    });
    expect(await versions(box, 'pnpm --filter api update twine@')).toEqual(['twine@2.0.0']);
    expect((await versions(box, 'pnpm -r update twine@')).sort()).toEqual(['twine@1.0.0', 'twine@2.0.0']);
  });

  test('is found for an indirect dependency that pnpm keeps out of sight', async () => {
    const box = monorepo(sandbox()).write(installedAt('node_modules/.pnpm/node_modules/twine', 'twine', '3.1.0'));
    expect(await versions(box, 'pnpm update twine@')).toEqual(['twine@3.1.0']);
  });

  test('is the global one after --global', async () => {
    const box = sandbox().write({
      'package.json': {},
      ...installedAt('node_modules/twine', 'twine', '1.0.0'),
      ...installedAt('prefix/lib/node_modules/twine', 'twine', '4.0.0'),
    });
    box.env.npm_config_prefix = join(box.project, 'prefix');
    expect(await versions(box, 'npm install -g twine@')).toEqual(['twine@4.0.0']);
  });

  test("is not offered under an alias, where it is another package's", async () => {
    const box = sandbox().write({ 'package.json': {}, ...installedAt('node_modules/old', 'twine', '1.0.0') });
    expect(await versions(box, 'pnpm add old@')).toEqual([]);
  });
});

test('`npm unlink` offers a linked package, though `npm link` saved no dependency', async () => {
  const box = sandbox().write({ 'package.json': {}, ...installedAt('kelp', 'kelp-ui', '1.0.0') });
  mkdirSync(join(box.project, 'node_modules'));
  symlinkSync('../kelp', join(box.project, 'node_modules/kelp-ui'));
  expect(await offered(box, 'npm unlink ')).toEqual(['kelp-ui']);
});

describe('`dlx` offers what the scripts fetch', () => {
  const fetched = async (body, from) => {
    const box = monorepo(sandbox(), { scripts: { go: body } });
    return offered(box, 'pnpm dlx ', { from, group: 'used in this project' });
  };

  test.each([
    'pnpm dlx --silent zork@2 fix',
    'tsc && yarn dlx -q zork',
    'pnpm dlx --package=zork other',
    'CI=1 npx -y zork',
    'npx -p zork other',
    'npm exec --yes -- zork',
    'bunx --bun zork@latest',
    'bun x zork@1; echo done',
  ])('with %s', async (body) => {
    expect(await fetched(body)).toEqual(['zork']);
  });

  test('in any package of the monorepo', async () => {
    expect(await fetched('pnpm dlx zork', 'apps/web')).toEqual(['zork']);
  });

  test.each(['npx tsc', 'pnpm dlx --reporter silent zork', 'pnpm dlx ./local'])('and nothing for %s', async (body) => {
    expect(await fetched(body)).toEqual([]);
  });
});
