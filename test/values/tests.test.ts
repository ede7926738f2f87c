import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { corpus } from '../support/corpus.js';
import { app } from './support.js';

const titled = (...titles) => titles.map((title) => `test(${JSON.stringify(title)}, () => {});`).join('\n');
const runners = (files) => app(files).tool('vitest', '').tool('jest', '').tool('playwright', '').tool('mocha', '');
const FILES = {
  'src/a.test.ts': titled('adds (twice)'),
  'src/b.check.ts': titled('boils'),
  'e2e/c.spec.ts': titled('clicks @smoke'),
};

describe('only the files that the runner would run', () => {
  test.each([
    ['vitest run', 'vitest.config.ts', `{ test: { exclude: [...defaults.exclude, 'e2e/**'] } }`, ['src/a.test.ts']],
    ['vitest run', 'vite.config.ts', `merge(base, { test: { include: ['./**/*.check.ts'] } })`, ['src/b.check.ts']],
    ['vitest run', 'vitest.config.ts', `{ test: { include: ['**/*.ts', '!src/**', '!*.ts'] } }`, ['e2e/c.spec.ts']],
    ['vitest run', 'vitest.config.ts', `{ test: { projects: ['e2e'] } }`, ['e2e/c.spec.ts']],
    ['jest', 'jest.config.js', `{ testPathIgnorePatterns: ['<rootDir>/e2e/'] }`, ['src/a.test.ts']],
    ['jest', 'jest.config.js', `{ testRegex: 'check.ts$' }`, ['src/b.check.ts']],
    ['jest', 'jest.config.js', `{ rootDir: 'src', testMatch: ['<rootDir>/*.test.ts'] }`, ['src/a.test.ts']],
    ['playwright test', 'playwright.config.ts', `{ testDir: 'e2e', projects: [{ name: 'x' }] }`, ['e2e/c.spec.ts']],
    ['playwright test', 'playwright.config.ts', `{ testMatch: /check/ }`, ['src/b.check.ts']],
    ['vitest run', 'vitest.workspace.ts', `['e2e']`, ['e2e/c.spec.ts']],
    ['vitest run --dir e2e', 'vitest.config.ts', '{}', ['e2e/c.spec.ts']],
    ['vitest run --root src', 'src/vitest.config.ts', `{ test: { include: ['*.check.ts'] } }`, ['src/b.check.ts']],
    ['vitest run --exclude e2e/**', 'unused.ts', '{}', ['src/a.test.ts']],
    ['jest --roots=e2e', 'jest.config.js', `{ roots: ['src'] }`, ['e2e/c.spec.ts']],
    ['jest -c conf/j.js', 'conf/j.js', `{ projects: [{ rootDir: 'src' }] }`, ['src/a.test.ts']],
    ['mocha', '.mocharc.js', `{ spec: 'src', ignore: '**/*.test.ts' }`, ['src/b.check.ts']],
    ['playwright test', 'playwright.config.ts', `{ testIgnore: '*.test.ts' }`, ['e2e/c.spec.ts']],
  ])('%s with %s: %s', async (command, file, config, expected) => {
    const box = runners({ ...FILES, [file]: `export default ${config};` });
    expect(await box.valuesOf(`npx ${command} `)).toEqual(expected);
  });

  test.each(
    [
      [],
      ['--project', 'unit'],
      ['--project', '!unit'],
      ['--project=w*'],
      ['--project=UNIT'],
      ['--project=heir'],
      ['--project=bare'],
    ].map((flags) => [flags]),
  )('the real Vitest lists the same files with %j', async (flags) => {
    const box = app({
      ...FILES,
      'packages/web/package.json': { name: 'web' },
      'packages/web/page.test.ts': '',
      'packages/bare/bare.test.ts': '',
      'src/__tests__/helper.ts': '',
      'packages/web/not_test.ts': '',
      'base.mjs': `export default { test: { include: ['e2e/*.ts'] } };`,
      'vitest.config.mjs': `export default { test: { include: ['src/*.check.ts'], projects: ['packages/*',
          { extends: './base.mjs', test: { name: 'heir' } },
          { test: { name: 'unit', include: ['src/*.test.ts'] } }, { extends: true, test: { name: 'checks' } }] } };`,
    }).linkTool('vitest', join(corpus('headline'), 'node_modules/.bin/vitest'));
    const { stdout } = box.run('node_modules/.bin/vitest', ['list', '--filesOnly', ...flags]);
    const listed = stdout.match(/\S+\.ts/g);
    expect(listed).not.toBeNull();
    expect((await box.valuesOf(['npx vitest run', ...flags, ''].join(' '))).sort()).toEqual(listed.sort());
  });

  test.each([
    [`import path from 'node:path'`, `path.join(__dirname, 'e2e')`],
    [`const { resolve } = require('path')`, `resolve(import.meta.dirname, 'src', '../e2e')`],
    [`import { fileURLToPath } from 'url'`, `fileURLToPath(new URL('./e2e', import.meta.url))`],
    ['', `require('path').resolve(process.cwd(), 'e2e')`],
  ])('a directory that the config works out: %s %s', async (imports, directory) => {
    const box = runners({ ...FILES, 'playwright.config.ts': `${imports}\nexport default { testDir: ${directory} };` });
    expect(await box.valuesOf('npx playwright test ')).toEqual(['e2e/c.spec.ts']);
  });

  test('a flag that takes a list of projects chooses them all, and no file follows it', async () => {
    const projects = ['src', 'e2e', 'more'].map((rootDir) => ({ rootDir, displayName: `in-${rootDir}` }));
    const box = runners({ ...FILES, 'more/d.test.js': '', 'package.json': { jest: { projects } } });
    expect(await box.valuesOf('npx jest --selectProjects in-src in-e2e ')).toEqual(['in-more']);
    expect(await box.valuesOf('npx jest --selectProjects in-src in-e2e --ci ')).toEqual([
      'e2e/c.spec.ts',
      'src/a.test.ts',
    ]);
  });

  test("a config's expression that never ends costs only the narrowing", async () => {
    const file = `${'a'.repeat(60)}.test.js`;
    const box = runners({ [file]: '', 'package.json': { jest: { testRegex: '(a+)+b$' } } });
    const { values, notes } = await box.complete('npx jest ');
    expect(values).toEqual([file]);
    expect(notes).toContain('config are not used');
  });
});

describe('names', () => {
  test.each([
    ['npx vitest -t', '\\'],
    ['npx jest --testNamePattern', '\\'],
    ['npx mocha --grep', '\\'],
    ['npx mocha --fgrep', ''],
    ['npx playwright test -g', '\\'],
    ['bun test -t', '\\'],
    ['node --import tsx --test --test-name-pattern', '\\'],
    ['npx tsx --test --test-name-pattern', '\\'],
  ])('after %s', async (line, escape) => {
    expect(await runners(FILES).valuesOf(`${line} a`)).toEqual([`adds ${escape}(twice${escape})`]);
  });

  test('they are those of the files on the line, before or after the cursor', async () => {
    const box = runners(FILES);
    expect(await box.valuesOf('npx vitest run e2e -t ')).toEqual(['@smoke', 'clicks @smoke']);
    expect(await box.valuesOf('npx mocha src/**/*.ts -f ')).toEqual(['adds (twice)', 'boils']);
    expect(await box.valuesOf('npx mocha src/b.check.ts -f ')).toEqual(['boils']);
    expect(await box.valuesOf('npx mocha -f ', { wordsAfter: ['./src/a.test.ts'] })).toEqual(['adds (twice)']);
  });

  test('none follows a file after `node --test`, where Node reads no flags', async () => {
    const box = runners({ ...FILES, 'package.json': { scripts: { test: 'node --test src/a.test.ts' } } });
    expect(await box.valuesOf('pnpm test --test-name-pattern ')).toEqual([]);
    expect(await box.valuesOf('pnpm test e')).toEqual(['e2e/c.spec.ts']);
  });

  test('the real Node runs a test whose title looks like a regular expression with flags', async () => {
    const box = app({
      'a.test.mjs': `import { test } from 'node:test'; test('/api/users', () => console.log('RAN'));`,
    });
    const { innerMatches } = await box.complete('node --test --test-name-pattern /api/u');
    expect(box.run('node', ['--test', '--test-name-pattern', innerMatches[0].value]).stdout).toContain('RAN');
  });

  test('an edit shows at once, and a file that cannot be read costs only its own names', async () => {
    const box = runners({ ...FILES, 'src/huge.test.ts': titled('huge') + ' '.repeat(2 ** 20) });
    expect(await box.valuesOf('npx vitest -t a')).toHaveLength(1);
    box.write({ 'src/a.test.ts': titled('another') });
    const { values, notes } = await box.complete('npx vitest src -t ');
    expect(values).toEqual(['another']);
    expect(notes).toContain('huge.test.ts cannot be read');
  });

  test.each([
    ['bun test', 'bun:test', '-t'],
    ['node --test', 'node:test', '--test-name-pattern'],
  ])('the real %s runs just the test that was completed', async (command, module, flag) => {
    const source = ['sums [1+2] (a|b)', 'b)'].map((title, at) => `test('${title}', () => console.log('RAN${at}'));`);
    const box = app({ 'a.test.mjs': `import { test } from '${module}';\n${source.join('\n')}` });
    const [program, ...args] = [...command.split(' '), flag, ...(await box.valuesOf(`${command} ${flag} su`))];
    expect(box.run(program, args).stdout.match(/RAN\d/g)).toEqual(['RAN0']);
  });
});

test.each([
  ['bill', ['src/billing/a.test.ts']],
  ['CART', ['src/useCart.test.ts']],
  ['billing/a', ['src/billing/a.test.ts']],
  ['illing', undefined],
])('a file is found by a word of its path: %s', async (word, expected) => {
  const box = runners({ 'src/billing/a.test.ts': '', 'src/useCart.test.ts': '', 'src/descartes.test.ts': '' });
  const { innerMatches } = await box.complete(`npx vitest run ${word}`);
  expect(innerMatches?.map(({ value }) => value)).toEqual(expected);
});

test("a browser's instances are projects, under the names that Vitest gives them", async () => {
  const browser = `browser: { instances: [{ browser: 'chromium', name: 'desktop' }, { browser: 'firefox' }] }`;
  const box = runners({
    'vitest.config.ts': `export default { test: { projects: [{ test: { name: 'web', ${browser} } }] } }`,
  });
  expect(await box.valuesOf('npx vitest --project ')).toEqual(['web', 'desktop', 'web (firefox)']);
  box.write({ 'vitest.config.ts': `export default { test: { ${browser} } }` });
  expect(await box.valuesOf('npx vitest --project !')).toEqual(['!desktop', '!firefox']);
});
