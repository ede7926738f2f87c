import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { firstOf } from '../../src/spec/first-of.js';
import { ReleaseScanner } from '../../src/registry/releases.js';
import { monorepo, offered, routed } from '../managers/support.js';
import { sandbox } from '../support/fixtures.js';
import { installingRegistry, INSTALLS } from '../support/installing.js';

test("the project's own names come first, then popular ones, and last what the package has already", async () => {
  const box = monorepo(sandbox()).write({ 'pnpm-workspace.yaml': 'packages: [apps/*]\ncatalog: {reactor: ^1.0.0}' });
  expect((await offered(box, 'pnpm add rea')).slice(0, 2)).toEqual(['reactor', 'react']);
  const inWeb = await offered(box, 'pnpm add rea', { from: 'apps/web' });
  expect([inWeb[0], inWeb.at(-1)]).toEqual(['reactor', 'react']);
  expect(inWeb).toContain('react-dom');
});

test('a menu stays short', async () => {
  const box = sandbox().write({ 'package.json': {} });
  const counts = await Promise.all(
    ['', 'r', '@', 'rea', '@types/'].map(async (word) => (await offered(box, `npm i ${word}`)).length),
  );
  expect(counts).toEqual([0, 8, 8, 30, 30]);
});

test('a list that is cut has the same common start as the whole', () => {
  expect(firstOf(['abc1', 'abc2', 'abc3', 'abd', 'abc4'], 3, String)).toEqual(['abc1', 'abc2', 'abd']);
  expect(firstOf(['abc1', 'abd', 'abc3', 'abc4'], 3, String)).toEqual(['abc1', 'abd', 'abc3']);
});

test.each([
  ['npm i @tansta', ['@tanstack/']],
  ['yarn add @tanstack/react-query-d', ['@tanstack/react-query-devtools']],
  ['bun create astr', ['astro']],
  ['npm init @angul', ['@angular']],
  ['npm create vite@lat', ['vite@latest']],
  ['pnpm create has', []],
  ['pnpm dlx create-ha', []],
  ['npx tur', ['turbo']],
  ['npx rimra', ['rimraf']],
  ['npm i @acme/ui@work', []],
  ['bun add @acme/ui@workspace:', ['*', '^', '~'].map((operator) => `@acme/ui@workspace:${operator}`)],
])('"%s" offers %j', async (line, expected) => expect(await offered(monorepo(sandbox()), line)).toEqual(expected));

test.each([
  ['bun', { 'package.json': { workspaces: { packages: [], catalog: { kit: '1' }, catalogs: { old: { kit: '0' } } } } }],
  ['yarn', { 'package.json': {}, '.yarnrc.yml': 'catalog: {kit: "1"}\ncatalogs: {old: {kit: "0"}}' }],
  [
    'pnpm',
    { 'package.json': {}, 'pnpm-workspace.yaml': 'catalogs: {default: {kit: "1"}, old: {kit: "0"}, other: {}}' },
  ],
])("%s's catalogs follow a name that they hold", async (manager, files) => {
  expect(await offered(sandbox().write(files), `${manager} add kit@cat`)).toEqual(['kit@catalog:', 'kit@catalog:old']);
});

test('after @types/ the dependencies that lack types come first', async () => {
  const box = sandbox().write({
    'package.json': {
      dependencies: {
        'in-house': '1',
        react: '1',
        '@babel/core': '1',
        express: '1',
        beside: '1',
        cli: '1',
        lodash: '1',
      },
      devDependencies: { '@types/express': '1' },
    },
    'node_modules/in-house/package.json': {},
    'node_modules/react/package.json': { exports: { types: './index.d.ts' } },
    'node_modules/@babel/core/package.json': { main: 'lib/index.js' },
    'node_modules/beside/package.json': { main: 'lib/main.js' },
    'node_modules/beside/lib/main.d.ts': '',
    'node_modules/cli/package.json': { bin: 'cli.js' },
  });
  const names = await offered(box, 'pnpm add -D @types/');
  expect(names.slice(0, 3)).toEqual(['@types/babel__core', '@types/lodash', '@types/in-house']);
  expect(names).toContain('@types/node');
});

test('a path still completes, also where a name starts the same way', async () => {
  const box = sandbox().write({ 'package.json': {}, 'vendor/a.tgz': '' });
  for (const word of ['./ve', 'vendor/', 'file:./ve', '~/']) {
    expect((await routed(box, `npm i ${word}`)).answer).toMatchObject({ candidates: [], files: true });
  }
  expect((await routed(box, 'npm i ve')).answer.files.extensions).toContain('tgz');
});

test.each(['.cache/pnpm/v12', '.cache/pnpm/metadata-v1.3', '.yarn/berry/metadata', '.bun/install/cache/vite'])(
  'versions are read from %s, as the real manager wrote it',
  async (cache) => {
    const box = sandbox().write({ 'package.json': {} });
    const env = { ...box.env, npm_config_registry: installingRegistry() };
    expect(await offered(box, 'npm i vite@8.4', { env })).toEqual([]);
    expect(existsSync(join(INSTALLS, 'home', cache))).toBe(true);
    cpSync(join(INSTALLS, 'home', cache), join(box.home, cache), {
      recursive: true,
      filter: (path) => !/\.jsonl?$/.test(path) || /vite\.\w+$/.test(path),
    });
    expect(await offered(box, 'npm i vite@8.4', { env })).toContain('vite@8.4.4');
  },
);

test('metadata gives the same releases wherever it is cut into chunks', () => {
  const versions = { '1.9.0': { engines: { node: '3.0.0' } }, '1.10.0': {}, '2.0.0-rc.1': {} };
  const text = Buffer.from(JSON.stringify({ versions, time: { '0.1.0': 'gone' }, 'dist-tags': { latest: '1.10.0' } }));
  for (let cut = 0; cut < text.length; cut++) {
    const scanner = new ReleaseScanner();
    for (const chunk of [text.subarray(0, cut), text.subarray(cut)]) scanner.add(chunk);
    expect(scanner.result()).toEqual({ tags: { latest: '1.10.0' }, versions: ['2.0.0-rc.1', '1.10.0', '1.9.0'] });
  }
});
