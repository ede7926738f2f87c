import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../src/base/settings.js';
import { toolsSettled } from '../../src/cache/pending.js';
import { afterTab } from '../../src/prefetch/after-tab.js';
import { contextIn } from '../support/fixtures.js';
import { CAN_CONFINE, DECLARED, eventually, PRINTS_HELP, project } from '../tools/harness.js';

const NOTHING = { candidates: [], files: true };
const cacheOnly = { caller: 'keystroke' };

/** `demo` and `denied` are direct dependencies, and `deep` is not. */
function withTools(options, config = {}) {
  const box = project(options);
  for (const name of ['demo', 'denied', 'deep']) box.tool(name, PRINTS_HELP);
  return box.write({
    'package.json': { scripts: { dev: 'demo serve' }, devDependencies: { demo: '*', denied: '*' } },
    [join(box.home, '.config/tab/config.json')]: { version: 1, deny: ['denied'], ...config },
  });
}

async function tab(box, words, answer, overrides) {
  afterTab(words, answer, contextIn(box, { inDaemon: true, ...overrides }));
  await toolsSettled();
}

describe.runIf(CAN_CONFINE)('after any TAB', () => {
  test("the daemon reads the direct dependencies' help, but no denied tool's", async () => {
    const box = withTools({ confined: true });
    box.tab(['daemon', 'start']);
    box.values(['pnpm', 'ins']);
    await eventually(async () =>
      expect((await box.ask('demo serve --', cacheOnly)).notes).toContain('`demo serve --help` is in the cache'),
    );
    expect(await box.offered('demo b', cacheOnly)).toEqual(['build']);
    expect([await box.offered('denied b', cacheOnly), await box.offered('deep b', cacheOnly)]).toEqual([[], []]);
  });

  test('a live tool is not run unconfined, and a new version is read again', async () => {
    const box = withTools({ confined: true });
    box.tool('demo', `${PRINTS_HELP} else { fs.writeFileSync('ran', ''); console.log(':4') }`, DECLARED);
    const before = box.snapshot();
    await tab(box, ['pnpm', 'ins'], NOTHING);
    expect([box.snapshot(), await box.offered('demo b', cacheOnly)]).toEqual([before, ['build']]);
    box.tool('demo', PRINTS_HELP.replace('build', 'bake '), { version: '2.0.0' });
    await tab(box, ['pnpm', 'ins'], NOTHING);
    expect(await box.offered('demo b', cacheOnly)).toEqual(['bake']);
  });

  test.each([
    ['the config turns it off', { settings: { ...DEFAULT_SETTINGS, readAhead: false } }],
    ['a plugin asked while typing', { caller: 'keystroke' }],
    ['no daemon answered', { inDaemon: false }],
  ])('nothing is read if %s', async (_, overrides) => {
    const box = withTools({ confined: true });
    await tab(box, ['pnpm', 'dem'], { candidates: [{ value: 'demo', group: 'tools' }] }, overrides);
    expect(await box.offered('demo b', cacheOnly)).toEqual([]);
  });
});

describe('without confinement', () => {
  test('a TAB that finishes no name runs nothing', async () => {
    const box = withTools();
    await tab(box, ['pnpm', 'de'], { candidates: ['demo', 'deep'].map((value) => ({ value, group: 'tools' })) });
    expect(box.runs()).toEqual([]);
  });

  test.each([
    ['a tool', 'demo', 'tools', '--help'],
    ['a script', 'dev', 'scripts', 'serve --help'],
  ])("a TAB that finishes %s's name starts on that tool", async (_, value, group, command) => {
    const box = withTools();
    await tab(box, ['pnpm', value.slice(0, -1)], { candidates: [{ value, group }] });
    expect(box.commands()).toContain(command);
  });
});

describe('tab warm', () => {
  test.runIf(CAN_CONFINE)('reports on each tool, and leaves them warm', async () => {
    const box = withTools({ confined: true }).tool('mute', `'--help'`);
    box.write({ 'package.json': { scripts: { a: 'mute' }, devDependencies: { demo: '*', denied: '*', mute: '*' } } });
    expect(box.tab(['warm']).stdout.split('\n')).toEqual([
      "[1/3] mute: gave no help; see tab explain 'npx mute '",
      '[2/3] demo: ready',
      '[3/3] denied: skipped, because your config denies it',
      'Reading their common subcommands.',
      'Done: 1 of 3 ready.',
      '',
    ]);
    expect(await box.offered('demo b', cacheOnly)).toEqual(['build']);
  });

  test('without confinement runs only the tools that are named', () => {
    const box = withTools();
    expect(box.tab(['warm'])).toMatchObject({ stderr: expect.stringContaining('tab warm demo'), stdout: '' });
    expect(box.tab(['warm', 'nope']).stderr).toContain('no tool named "nope"');
    expect(box.runs()).toEqual([]);
    expect(box.tab(['warm', 'deep']).stdout).toContain('[1/1] deep: ready');
  });
});
