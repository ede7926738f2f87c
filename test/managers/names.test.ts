import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { monorepo, offered, routed } from './support.js';

describe('dependencies', () => {
  test.each(['npm rm', 'npm outdated', 'npm why', 'pnpm remove', 'pnpm up', 'pnpm why', 'yarn upgrade', 'bun update'])(
    '"%s" offers those of the package',
    async (line) => {
      expect(await offered(monorepo(sandbox()), `${line} `, { from: 'apps/web' })).toEqual([
        '@acme/ui',
        'react',
        'vite',
      ]);
    },
  );

  test('one that is already on the line is not offered again', async () => {
    expect(await offered(monorepo(sandbox()), 'pnpm rm react ', { from: 'apps/web' })).toEqual(['@acme/ui', 'vite']);
  });

  test('why reaches indirect dependencies, and remove does not', async () => {
    const box = monorepo(sandbox()).write({ 'node_modules/.pnpm/node_modules/@deep/down/package.json': {} });
    expect(await offered(box, 'pnpm why @d')).toEqual(['@deep/down']);
    expect(await offered(box, 'pnpm remove @d')).toEqual([]);
  });

  test.each(['npm i', 'pnpm add', 'yarn add', 'bun add'])(
    '"%s" offers what the monorepo has and uses',
    async (line) => {
      const values = await offered(monorepo(sandbox()), `${line} `, { from: 'apps/api' });
      expect(values.sort()).toEqual(['@acme/core', '@acme/ui', '@acme/web', 'fastify', 'react', 'turbo', 'vite']);
    },
  );

  test("-g offers the global packages in place of the project's", async () => {
    const box = monorepo(sandbox()).write({
      '../home/.bun/install/global/package.json': { dependencies: { cowsay: '1' } },
      '../prefix/lib/node_modules/serve/package.json': {},
    });
    const env = { ...box.env, npm_config_prefix: join(box.root, 'prefix') };
    expect(await offered(box, 'bun remove -g ')).toEqual(['cowsay']);
    expect(await offered(box, 'npm rm -g ', { env })).toEqual(['serve']);
  });
});

describe('commands, flags and settings', () => {
  test.each([
    ['npm uni', ['uninstall']],
    ['npm cache npx i', ['info']],
    ['npm i --omit ', ['dev', 'optional', 'peer']],
    ['npm i --loglevel=si', ['silent', 'silly']],
    ['npm test --legacy-p', ['--legacy-peer-deps']],
    ['npm i -D --save-d', []],
    ['npm help outd', ['outdated']],
    ['npm config get regi', ['registry']],
    ['npm config set fund ', ['true', 'false']],
    ['npm set install-strategy=n', ['install-strategy=nested']],
    ['npm pkg get scripts.r', ['scripts.release']],
    ['npm pkg set na', ['name=']],
    ['pnpm store p', ['path', 'prune']],
    ['pnpm install --no-frozen-l', ['--no-frozen-lockfile']],
    ['pnpm i x --save-d', ['--save-dev']],
    ['pnpm config set node-linker ', ['isolated', 'hoisted', 'pnp']],
    ['pnpm version mi', ['minor']],
    ['yarn global upgrade-', ['upgrade-interactive']],
    ['yarn config get yarn-p', ['yarn-path']],
    ['bun pm cache r', ['rm']],
    ['bun build --target ', ['browser', 'bun', 'node']],
  ])('"%s" offers %j', async (line, expected) => {
    expect(await offered(monorepo(sandbox()), line)).toEqual(expected);
  });

  test("npm lists a command's own flags, and other settings only once one is begun", async () => {
    const flags = await offered(sandbox(), 'npm run --');
    expect(flags).toContain('--if-present');
    expect(flags).not.toContain('--otp');
  });

  test('the keys of .npmrc are offered, and never their values', async () => {
    const box = sandbox().write({ '.npmrc': '; note\r\n@acme:registry=x\r\n//host/:_authToken = secret\r\n' });
    const { answer } = await routed(box, 'npm config get ');
    expect(answer.candidates.slice(-2).map(({ value }) => value)).toEqual(['@acme:registry', '//host/:_authToken']);
    expect(JSON.stringify(answer)).not.toContain('secret');
  });
});
