import { expect, test, vi } from 'vitest';
import { answerWords } from '../../src/resolve/resolve.js';
import { pathsFitting } from '../../src/values/sources/paths.js';
import { contextIn } from '../support/fixtures.js';
import { project } from '../tools/harness.js';

test('a path is escaped for a tool that reads it as a regular expression', async () => {
  const box = project().tool('jest', '').write({ 'app/(shop)/[id].test.js': '' });
  const escaped = String.raw`app/\(shop\)/\[id\].test.js`;
  for (const typed of ['app/', 'app/\\', String.raw`app/\(shop\)/`]) {
    expect(await box.offered(`jest ${typed}`)).toEqual([escaped]);
  }
  expect(await box.offered(`jest ${escaped} app/`)).toEqual([]);
  expect(await box.ask('jest app/(sh')).toMatchObject({ values: [], files: false });
  expect(await box.offered('jest --runTestsByPath app/')).toEqual(['app/(shop)/[id].test.js']);
});

test('a command that runs in several packages is offered the files of none', async () => {
  const scripts = { test: 'vitest' };
  const box = project()
    .tool('vitest', '')
    .write({
      'package.json': {},
      'pnpm-workspace.yaml': 'packages: [apps/*]',
      'apps/a/package.json': { name: 'a', scripts },
      'apps/a/only.test.js': '',
      'apps/b/package.json': { name: 'b', scripts },
    });
  const ask = (line) => answerWords(line.split(' '), contextIn(box));
  for (const line of ['pnpm -r test on', 'pnpm -r exec vitest on']) {
    expect(await ask(line)).toMatchObject({ candidates: [], files: false });
  }
  expect(await ask('pnpm -r test /etc/ho')).toMatchObject({ files: {} });
  expect(await ask('pnpm -F a test on')).toMatchObject({ candidates: [{ value: 'only.test.js' }] });
});

test('a word that starts no name in the directory is answered without a walk of the project', async () => {
  const box = project().write({ 'src/a.test.js': '' });
  const findWhole = vi.fn(async () => ({ files: ['src/a.test.js'], unread: [] }));
  const fitting = (typed) => pathsFitting({ paths: '*.test.js' }, { typed, context: contextIn(box) }, findWhole);
  expect(await fitting('rel')).toEqual([]);
  expect(findWhole).not.toHaveBeenCalled();
  for (const typed of ['', 'sr', 'src/a']) expect(await fitting(typed)).toEqual([{ name: 'src/a.test.js' }]);
});
