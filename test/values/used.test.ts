import { expect, test } from 'vitest';
import { app, printing } from './support.js';

const withScripts = (scripts, files) => app({ 'package.json': { scripts }, ...files });

test('values come from scripts and workflows, each described by its place', async () => {
  const box = withScripts(
    { smoke: 'CI=1 c8 ship --grep "a b" && other --grep no', go: 'ship', short: 'npx ship@2 -g short' },
    {
      '.github/workflows/ci.yml':
        'jobs:\n  a:\n    steps:\n      - run: |\n          pnpm i\n          pnpm ship \\\n            --grep=nightly\n      - run: npm run go -- --grep passed',
      '.gitlab-ci.yml': 'job:\n  script:\n    - yarn ship --grep lab\n',
    },
  );
  expect((await box.complete('pnpm ship --grep ')).candidates).toMatchObject([
    { value: 'a b', description: 'script smoke' },
    { value: 'short', description: 'script short' },
    { value: 'nightly', description: '.github/workflows/ci.yml' },
    { value: 'passed' },
    { value: 'lab', description: '.gitlab-ci.yml' },
  ]);
  expect(await box.valuesOf('pnpm go --grep=n')).toEqual(['nightly']);
  expect(await box.complete('pnpm ship -g x')).toMatchObject({ values: [], files: true });
});

test('expansions, secrets and values outside a fixed list are left out', async () => {
  const commands = [
    '--grep $NAME --grep "x-${NAME}" --grep $(date) --grep `date` --grep %NAME% --grep ${{ matrix.os }}',
    '--grep https://me:pw@host --grep API_KEY=abc --api-token abc --authKey=abc --level stale',
    '-- --grep inner',
  ];
  const box = withScripts(Object.fromEntries(commands.map((args, n) => [`s${n}`, `ship ${args}`])));
  for (const flag of ['--grep ', '--api-token ', '--authKey=', '--level s']) {
    expect([flag, await box.valuesOf(`pnpm ship ${flag}`)]).toEqual([flag, []]);
  }
});

test('where a help marks no values, a word after a flag counts unless it is a path', async () => {
  const box = withScripts({ a: 'bare --bail test --grep smoke' }, { 'test/a.js': '' });
  box.tool('bare', printing('Usage: bare [spec]\n\nOptions:\n  --bail  Stop early\n  --grep  Only these\n'));
  expect(await box.valuesOf('pnpm bare --grep ')).toEqual(['smoke']);
  expect(await box.valuesOf('pnpm bare --bail ')).toEqual([]);
});

test("a package gets its repository's values, an edit shows at once, and a broken workflow is named", async () => {
  const box = withScripts({ a: 'ship --env root' }, { 'web/package.json': {}, '.github/workflows/bad.yml': 'a: [' });
  const { values, notes } = await box.complete('npx ship --env ', { from: 'web' });
  expect([values, notes]).toEqual([['root'], expect.stringContaining('bad.yml cannot be read')]);
  box.write({ '.github/workflows/bad.yml': 'run: ship --env mended' });
  expect(await box.valuesOf('npx ship --env ', { from: 'web' })).toEqual(['root', 'mended']);
});
