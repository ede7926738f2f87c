import { cpSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { stampOf } from '../../src/base/stamp.js';
import { findWorkspace } from '../../src/project/workspace.js';
import { contextIn, sandbox } from '../support/fixtures.js';

vi.mock('../../src/base/stamp.js', { spy: true });

const packagesAt = (paths) => Object.fromEntries(paths.map((path) => [`${path}/package.json`, { name: path }]));
const namesIn = async (box, inDaemon = false) =>
  (await findWorkspace(box.project, contextIn(box, { inDaemon }))).members.map(({ name }) => name);

describe('patterns', () => {
  const TREE = packagesAt([
    'a/one',
    'a/one/test/fix',
    'a/one/node_modules/dep',
    'a/two',
    'a/.hidden',
    'b/c d/é',
    'top',
  ]);

  test.each([
    [['a/*'], ['a/one', 'a/two']],
    [
      ['./a/*/', 'top', 'top', 'absent/*'],
      ['a/one', 'a/two', 'top'],
    ],
    [['a/**'], ['a/one', 'a/one/test/fix', 'a/two']],
    [
      ['**', '!**/test/**', '!./top/'],
      ['a/one', 'a/two', 'b/c d/é'],
    ],
    [['!a/two', 'a/*'], ['a/one']],
    [['{a,b/c d}/*'], ['a/one', 'a/two', 'b/c d/é']],
    [
      ['a/t*', 'a/.hidden', '.'],
      ['a/.hidden', 'a/two'],
    ],
    [['', 3, null, '!', 'top'], ['top']],
  ])('%j finds %j in each of the three forms', async (patterns, expected) => {
    const forms = [
      { 'package.json': { workspaces: patterns } },
      { 'package.json': { workspaces: { packages: patterns } } },
      { 'pnpm-workspace.yaml': `\ufeffpackages: ${JSON.stringify(patterns)} # note\r\n` },
    ];
    for (const form of forms) expect(await namesIn(sandbox().write({ ...TREE, ...form }))).toEqual(expected);
  });

  test('a linked package is found, and a link that loops is not followed', async () => {
    const box = sandbox().write({
      ...packagesAt(['../elsewhere', 'a/one']),
      'pnpm-workspace.yaml': 'packages: [a/**]',
    });
    symlinkSync(join(box.root, 'elsewhere'), join(box.project, 'a/linked'));
    symlinkSync(join(box.project, 'a'), join(box.project, 'a/one/loop'));
    expect(await namesIn(box)).toEqual(['../elsewhere', 'a/one']);
  });
});

describe.each([
  ['by stamps', false],
  ['by watches', true],
])('a change shows on the very next request %s', (_, inDaemon) => {
  const SIZE = 250;
  const names = Array.from({ length: SIZE }, (_, at) => `p/${at}`);

  async function stampsTaken(box) {
    stampOf.mockClear();
    await namesIn(box, inDaemon);
    return stampOf.mock.calls.length;
  }

  test.skipIf(inDaemon && process.platform !== 'linux')('after each kind of edit', async () => {
    const box = sandbox().write({ ...packagesAt(names), 'pnpm-workspace.yaml': 'packages: [p/*]' });
    const at = (path) => join(box.project, path);
    mkdirSync(at('p/empty'));
    const edits = {
      edited: () => box.write({ 'p/1/package.json': { name: 'edited' } }),
      again: () => box.write({ 'p/1/package.json': { name: 'again' } }),
      replaced: () =>
        renameSync(join(box.write({ next: { name: 'replaced' } }).project, 'next'), at('p/2/package.json')),
      added: () => box.write({ 'p/new/package.json': { name: 'added' } }),
      filled: () => box.write({ 'p/empty/package.yaml': 'name: filled' }),
      outranked: () => box.write({ 'p/empty/package.json': { name: 'outranked' } }),
      listed: () => box.write({ 'q/package.json': { name: 'listed' }, 'pnpm-workspace.yaml': 'packages: [p/*, q]' }),
      swapped() {
        renameSync(at('p/3'), at('old'));
        box.write({ 'p/3/package.json': { name: 'swapped' } });
      },
      cloned() {
        renameSync(box.project, join(box.root, 'moved'));
        cpSync(join(box.root, 'moved'), box.project, { recursive: true });
        box.write({ 'p/4/package.json': { name: 'cloned' } });
      },
      'edited in the clone': () => box.write({ 'p/5/package.json': { name: 'edited in the clone' } }),
    };
    const settle = () => vi.waitFor(async () => expect((await stampsTaken(box)) < 20).toBe(inDaemon), 30_000);

    for (const [name, edit] of Object.entries(edits)) {
      await settle();
      edit();
      expect(await namesIn(box, inDaemon)).toContain(name);
    }
    await settle();
    rmSync(at('p/6/package.json'));
    expect(await namesIn(box, inDaemon)).not.toContain('p/6');
  });
});

test('requests that arrive together share one scan', async () => {
  const box = sandbox().write({ ...packagesAt(['p/a']), 'pnpm-workspace.yaml': 'packages: [p/*]' });
  const results = await Promise.all(Array.from({ length: 5 }, () => findWorkspace(box.project, contextIn(box))));
  expect(new Set(results).size).toBe(1);
});
