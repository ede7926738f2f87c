import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { corpus } from '../support/corpus.js';
import { sandbox } from '../support/fixtures.js';
import { installedBy } from '../support/installers.js';
import { daemonStatus } from '../support/processes.js';
import { PROMPT, SHELL_DRIVERS, Terminal } from '../support/terminal.js';
import { CLASSIC_SHELLS, HAND_WRITTEN_CLI, KEYSTROKE_SHELLS, sharedSandbox } from './keystrokes.js';

function makeProject(box) {
  const scripts = { release: 'touch released', 'a$(touch x)': 'true', body: 'echo $(touch x) `touch y`' };
  box.write({ 'package.json': { name: 'app', scripts }, 'dist/app.js': '', 'src/deep/index.js': '' });
  for (const name of ['vite', 'vitest', 'wrangler', 'rimraf', 'husky']) {
    box.linkTool(name, join(corpus('headline'), 'node_modules/.bin', name));
  }
  box.addTool('my-cli', HAND_WRITTEN_CLI);
  box.addTool('writer', `require('fs').writeFileSync(${JSON.stringify(join(box.project, 'written'))}, '');`);
  // These tests are about the answer, which must not depend on how busy the machine is.
  box.write({ [join(box.home, '.config/tab/config.json')]: { version: 1, waitMs: 20_000, toolMs: 20_000 } });
  box.run('git', ['init', '--quiet']);
}

describe.each(KEYSTROKE_SHELLS)('%s', (shell) => {
  const box = sharedSandbox();
  let terminal;
  beforeAll(async () => {
    makeProject(box);
    terminal = await Terminal.open(box, shell);
  });

  test.each([
    ['pnpm vite bu', 'pnpm vite build'],
    ['pnpm vite build --minif', 'pnpm vite build --minify'],
    ['pnpm vitest --pool vmF', 'pnpm vitest --pool vmForks'],
    ['pnpm my-cli st', 'pnpm my-cli start'],
    ['pnpm exec my-cli st', 'pnpm exec my-cli start'],
    ['npx my-cli st', 'npx my-cli start'],
    ['npm exec my-cli st', 'npm exec my-cli start'],
    ['yarn my-cli st', 'yarn my-cli start'],
    ['bun my-cli st', 'bun my-cli start'],
    ['bunx my-cli st', 'bunx my-cli start'],
    ['pnpm rele', 'pnpm release'],
    ['pnpm wrang', 'pnpm wrangler'],
  ])('the first TAB turns "%s" into "%s"', async (typed, expected) => {
    expect((await terminal.complete(typed)).trimEnd()).toBe(expected);
  });

  test('the first TAB completes a subcommand of the heaviest tool', async () => {
    expect((await terminal.complete('pnpm wrangler d1 exe')).trimEnd()).toBe('pnpm wrangler d1 execute');
  });

  test.each([
    'pnpm release ',
    'pnpm rimraf dist ',
    'pnpm husky init ',
    'pnpm exec touch ',
    'pnpm writer ',
    'pnpm run $(touch x) ',
    'pnpm run > x ',
    'pnpm run a',
    'pnpm body ',
    'pnpm ',
  ])('a TAB after "%s" changes no file', async (typed) => {
    const before = box.snapshot();
    await terminal.complete(typed);
    expect(box.snapshot()).toEqual(before);
  });
});

test.each(KEYSTROKE_SHELLS)('in %s one appended text completes a tool that pnpm 12 installed', async (shell) => {
  const box = sandbox();
  const { rcFile, prelude, completionSystem } = SHELL_DRIVERS[shell];
  box.write({
    [join(box.home, rcFile)]: `${prelude}\n${completionSystem}\n`,
    [join(box.home, '.config/tab/config.json')]: { version: 1, waitMs: 20_000, toolMs: 20_000 },
  });
  box.run('sh', ['-c', `tab pnpm ${shell} >> ~/${rcFile}`]);
  const terminal = new Terminal(box, shell, { cwd: installedBy('pnpm12', 'small') });
  await terminal.waitFor(PROMPT);
  for (let tabs = 0; tabs < 3; tabs++) expect(await terminal.complete('pnpm vite bu')).toBe('pnpm vite build ');
});

test.each(CLASSIC_SHELLS)('in %s each request carries its own directory and environment', async (shell) => {
  const box = sandbox();
  const awkward = `a'b"c\n$(d) \\ \x01`;
  for (const version of ['1', '2']) {
    const source = `const { FLAVOUR, AWKWARD } = process.env;
      if (AWKWARD === ${JSON.stringify(awkward)}) console.log('v${version}-' + FLAVOUR + '\\n:4');`;
    box.addTool('tool', source, { version: `${version}.0.0`, tab: { protocol: 'complete' } }, `app${version}`);
    box.write({ [`app${version}/package.json`]: {}, [`app${version}/src/.keep`]: '' });
  }
  box.tab(['daemon', 'start']);
  const terminal = await Terminal.open(box, shell, {
    cwd: join(box.project, 'app1/src'),
    env: { FLAVOUR: 'mint', AWKWARD: awkward },
  });
  expect(await terminal.complete('pnpm tool ')).toBe('pnpm tool v1-mint ');
  await terminal.reset();
  await terminal.enter('cd ../../app2; export FLAVOUR=limé');
  expect(await terminal.complete('pnpm tool ')).toBe('pnpm tool v2-limé ');
  expect((await daemonStatus(box)).requests).toBe(2);
});
