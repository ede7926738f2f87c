import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { manifestProblems } from '../../src/project/problems.js';
import { monorepo, offered, routed } from '../managers/support.js';
import { sandbox } from '../support/fixtures.js';

const JSON_TEXT = '{\r\n\t"scripts": {\r\n\t\t"größe": "x",\r\n\t\t"my task": "x"\r\n\t}\r\n}';

test.each([
  ['a byte-order mark, CRLF and tabs', { 'package.json': `\ufeff${JSON_TEXT}` }],
  ['UTF-16', { 'package.json': Buffer.from(`\ufeff${JSON_TEXT}`, 'utf16le') }],
  ['YAML', { 'package.yaml': '\ufeff# note\r\nscripts:\r\n  größe: x\r\n  my task: x\r\n' }],
  ['YAML and bare CRs', { 'package.yaml': '# note\rscripts:\r  größe: x\r  my task: x\r' }],
  ['JSON5', { 'package.json5': "// note\n{ scripts: { größe: 'x', 'my task': 'x', }, }" }],
  [
    'comment keys and values that are not text',
    {
      'package.json': {
        scripts: {
          '//': 'a',
          größe: 'x',
          '// b': 'c',
          '#': 'd',
          '--- e ---': 'f',
          g: 1,
          h: null,
          i: ['x'],
          'my task': 'x',
        },
      },
    },
  ],
])('scripts are read from a manifest with %s', async (_, files) => {
  expect(await offered(sandbox().write(files), 'pnpm run ')).toEqual(['größe', 'my task']);
});

test('only pnpm reads package.yaml', async () => {
  const box = sandbox().write({
    'package.json': { scripts: { outer: 'x' } },
    'a b/package.yaml': 'scripts: { inner: x }',
  });
  expect(await offered(box, 'pnpm run ', { from: 'a b' })).toEqual(['inner']);
  expect(await offered(box, 'npm run ', { from: 'a b' })).toEqual(['outer']);
});

test('only Bun allows comments and trailing commas, as the real managers show', async () => {
  const box = sandbox().write({ 'package.json': '{ // note\n"scripts": { "go": "true", }, }' });
  expect([box.run('bun', ['run', 'go']).status, await offered(box, 'bun run ')]).toEqual([0, ['go']]);
  expect([box.run('npm', ['run', 'go']).status, await offered(box, 'npm run ')]).toEqual([1, []]);
  expect(await manifestProblems(box.write({ 'bun.lock': '' }).project)).toEqual([]);
});

test("names that objects inherit are nobody's script", async () => {
  const box = sandbox().write({ 'package.json': '{"scripts": {"__proto__": "vite"}}' }).addTool('vite', '');
  expect((await routed(box, 'pnpm __proto__ ')).tool.name).toBe('vite');
  expect((await routed(box, 'pnpm constructor ')).tool).toBeUndefined();
});

test.each(['{"scripts": {', '', '[]', 'null', '\0\0'])(
  'a manifest of %j costs only its scripts, and is named',
  async (text) => {
    const box = sandbox().write({ 'package.json': text }).addTool('vite', '');
    const { answer, notes } = await routed(box, 'pnpm vi');
    expect(answer.candidates.map(({ value }) => value)).toEqual(['vite', 'view']);
    expect(notes).toContain(`${join(box.project, 'package.json')} cannot be read`);
  },
);

test('a broken member costs only its own name, and doctor is told the file and the cause', async () => {
  const box = monorepo(sandbox()).write({ 'apps/api/package.json': '{"name": "api",}' });
  expect(await offered(box, 'npm -w ')).toEqual(['@acme/web', '@acme/core', '@acme/ui']);
  expect(await manifestProblems(join(box.project, 'libs/ui'))).toEqual([
    { file: join(box.project, 'apps/api/package.json'), cause: expect.stringMatching(/JSON/) },
  ]);
});

test('a broken pnpm-workspace.yaml is named, and leaves scripts and tools alone', async () => {
  const box = monorepo(sandbox()).write({ 'pnpm-workspace.yaml': 'packages: [' });
  expect((await routed(box, 'pnpm -F ')).notes).toMatch(/pnpm-workspace\.yaml cannot be read.*line \d/);
  expect(await offered(box, 'pnpm run ')).toEqual(['release', 'dev']);
});

test('a FIFO in place of a manifest does not block', async () => {
  const box = monorepo(sandbox()).write({ 'libs/pipe/keep': '' });
  execFileSync('mkfifo', [join(box.project, 'libs/pipe/package.json')]);
  expect((await routed(box, 'pnpm -F ')).notes).toMatch(/not a regular file/);
});
