import { describe, expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { asked, monorepo, offered, routed } from './support.js';

const berry = () => monorepo(sandbox(), { packageManager: 'yarn@4.0.0' });

describe('naming packages', () => {
  test.each([
    ['pnpm --filter ', ['root', 'api', '@acme/web', '@acme/core', '@acme/ui']],
    ['pnpm --filter=@acme/w', ['@acme/web']],
    ['pnpm add -F w', ['web']],
    ['pnpm -F ./a', ['./apps/api', './apps/web']],
    ['pnpm -F {libs/u', ['{libs/ui}']],
    ['pnpm -F !a', ['!api']],
    ['pnpm -F ...@acme/c', ['...@acme/core']],
    ['pnpm -F !...^@acme/c', ['!...^@acme/core']],
    ['pnpm -F @acme/web.', ['@acme/web...']],
    ['pnpm -F web^', ['web^...']],
    ['npm run -w ', ['api', '@acme/web', '@acme/core', '@acme/ui']],
    ['npm i --workspace=libs/', ['libs/core', 'libs/ui']],
    ['yarn workspace @acme/u', ['@acme/ui']],
    ['bun --filter a', ['api']],
    ['bun add -F w', []],
  ])('"%s" offers %j', async (line, expected) => {
    expect(await offered(monorepo(sandbox()), line)).toEqual(expected);
  });

  test('paths are relative to where the user is', async () => {
    expect(await offered(monorepo(sandbox()), 'pnpm -F ../', { from: 'apps/web' })).toEqual([
      '../api',
      '../../libs/core',
      '../../libs/ui',
    ]);
  });

  test.each(['pnpm -C ', 'pnpm --dir=', 'npm --prefix ', 'yarn --cwd ', 'bun --cwd '])(
    '"%s" takes a directory',
    async (line) => {
      expect((await routed(sandbox(), line)).answer).toMatchObject({ candidates: [], files: { directories: true } });
    },
  );
});

describe('what follows is scoped to the chosen packages', () => {
  test.each([
    ['pnpm -F web run ', ['dev', 'build']],
    ['pnpm run --filter=api ', ['serve']],
    ['pnpm -F api -F ui run ', ['serve', 'story']],
    ['pnpm -F @acme/* -F !web run ', ['bench', 'story']],
    ['pnpm -F *b run ', ['dev', 'build']],
    ['pnpm -F ./libs/** run ', ['bench', 'story']],
    ['pnpm -F {apps/api} run ', ['serve']],
    ['pnpm -F ui... run ', ['story', 'bench']],
    ['pnpm -F web^... run ', ['story', 'bench']],
    ['pnpm -F ...^core run ', ['story', 'dev', 'build']],
    ['pnpm -F !@acme/* run ', ['serve']],
    ['pnpm -F {apps/*}[main] run ', ['serve', 'dev', 'build']],
    ['pnpm -F absent run ', []],
    ['pnpm -r run ', ['serve', 'dev', 'build', 'bench', 'story']],
    ['pnpm recursive run s', ['serve', 'story']],
    ['pnpm -C libs/ui run ', ['story']],
    ['pnpm -C libs run ', []],
    ['pnpm -F api remove ', ['fastify']],
    ['pnpm -r update t', ['turbo']],
    ['pnpm -F web exec ', ['vite', 'turbo']],
    ['npm -w api run ', ['serve']],
    ['npm run --workspace libs ', ['bench', 'story']],
    ['npm run -ws s', ['serve', 'story']],
    ['npm run --workspaces=false ', ['release', 'dev']],
    ['npm --prefix apps/api run ', ['serve']],
    ['npm uninstall -w api ', ['fastify']],
    ['yarn workspace api run s', ['serve']],
    ['yarn workspace api remove ', ['fastify']],
    ['yarn workspace absent run ', []],
    ['yarn workspaces run s', ['serve', 'story']],
    ['yarn --cwd libs/ui run s', ['story']],
    ['bun --filter @acme/web ', ['dev', 'build']],
    ['bun run -F ./libs/* ', ['bench', 'story']],
    ['bun remove -F api ', ['fastify']],
  ])('"%s" offers %j', async (line, expected) => {
    expect(await offered(monorepo(sandbox()), line)).toEqual(expected);
  });

  test('-w reaches the root from a package', async () => {
    expect(await offered(monorepo(sandbox()), 'pnpm -w run ', { from: 'apps/web/src' })).toEqual(['release', 'dev']);
  });

  test.each(['pnpm -F web exec vite ', 'npm exec -w @acme/web -- vite ', 'yarn workspace @acme/web vite '])(
    '"%s" asks the tool in that package',
    async (line) => expect(await asked(monorepo(sandbox()), line)).toBe('apps/web: vite '),
  );
});

describe('Yarn 2 and later', () => {
  test.each([
    [{ 'package.json': { packageManager: 'yarn@4.1.0' } }, 'up'],
    [{ '.yarnrc.yml': '' }, 'up'],
    [{ 'yarn.lock': '# generated\n\n__metadata:\n  version: 8\n' }, 'up'],
    [{ 'package.json': { packageManager: 'yarn@1.22.22' }, '.yarnrc.yml': '' }, 'upgrade'],
    [{ 'yarn.lock': '# yarn lockfile v1\n' }, 'upgrade'],
    [{}, 'upgrade'],
  ])('%j tells which Yarn it is', async (files, command) => {
    const box = sandbox().write({ ...files, 'src/a': '' });
    expect(await offered(box, 'yarn up', { from: 'src' })).toEqual([command, 'upgrade-interactive']);
  });

  test('outside any project it is the one on PATH', async () => {
    expect(await offered(sandbox({ yarn: 'berry' }), 'yarn dl')).toEqual(['dlx']);
  });

  test("only the tools of a package's own dependencies are offered", async () => {
    const box = berry();
    expect(await offered(box, 'yarn ', { from: 'apps/web', group: 'tools' })).toEqual(['vite']);
    expect(await offered(box, 'yarn run -T ', { from: 'apps/web' })).toEqual(['release', 'dev', 'turbo']);
  });

  test('a script with a colon that one workspace has is offered everywhere', async () => {
    const box = berry().write({
      'libs/ui/package.json': { scripts: { 'g:one': 'x', 'g:two': 'x' } },
      'libs/core/package.json': { scripts: { 'g:two': 'x' } },
    });
    expect(await offered(box, 'yarn g:', { from: 'apps/web' })).toEqual(['g:one']);
  });

  test('workspaces may list workspaces of their own', async () => {
    const box = berry().write({
      'apps/api/package.json': { name: 'api', workspaces: ['plugins/*'] },
      'apps/api/plugins/auth/package.json': { name: 'auth' },
      'yarn.lock': '',
    });
    expect(await offered(box, 'yarn workspace a', { from: 'apps/api/plugins/auth' })).toEqual(['api', 'auth']);
  });

  test('foreach offers the scripts of the workspaces that it takes in', async () => {
    const box = berry();
    expect(await offered(box, 'yarn workspaces foreach -Ap run s')).toEqual(['serve', 'story']);
    expect(await offered(box, 'yarn workspaces foreach -A --exclude api run s')).toEqual(['story']);
    expect(await offered(box, 'yarn workspaces foreach -A --include @acme/u')).toEqual(['@acme/ui']);
    expect(await offered(box, 'yarn workspaces foreach --par')).toEqual(['--parallel']);
  });
});
