import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MANAGER_LAUNCHERS } from '../../src/managers/launchers.js';
import { DENO } from '../../src/managers/specs/deno.js';
import { corpus } from '../support/corpus.js';
import { sandbox } from '../support/fixtures.js';
import { flagsIn, gaps, helpOf } from './help-text.js';
import { asked, monorepo, offered, PROBE, routed } from './support.js';

/** A project with the real ni, Deno and Node 24 on PATH, and a tool that prints how it was started. */
function withRunners(files) {
  const box = sandbox({ releases: ['node24'] }).addTool('probe', PROBE.split('\n')[1]);
  const modules = join(corpus('runners'), 'node_modules');
  for (const name of MANAGER_LAUNCHERS.ni) symlinkSync(join(modules, '.bin', name), join(box.bin, name));
  const [native] = readdirSync(join(modules, '@deno'));
  symlinkSync(join(modules, '@deno', native, 'deno'), join(box.bin, 'deno'));
  Object.assign(box.env, {
    DENO_NO_UPDATE_CHECK: '1',
    npm_config_update_notifier: 'false',
    pnpm_config_verify_deps_before_run: 'false',
  });
  return box.write(files);
}

async function expectSameStart(box, entry) {
  const [, directory = '.', line] = /^(?:(\S+): )?(.*)$/.exec(entry);
  const [launcher, ...words] = line.split(' ');
  const { stdout, stderr } = box.run(launcher, words, { cwd: join(box.project, directory) });
  const found = await routed(box, line, directory);
  expect(JSON.parse(/RAN (.*)/.exec(stdout)?.[1] ?? 'null'), stderr).toEqual({
    tool: found.tool?.name,
    cwd: found.cwd,
    words: found.words,
  });
}

describe('ni', () => {
  test('has the commands that we complete', () => {
    expect(readdirSync(join(corpus('runners'), 'node_modules/@antfu/ni/bin')).sort()).toEqual(
      MANAGER_LAUNCHERS.ni.map((name) => `${name}.mjs`).sort(),
    );
  });

  test.each(['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock'])(
    'starts what a TAB asks, beside %s',
    async (lockfile) => {
      const box = withRunners({ 'package.json': { scripts: { dev: 'probe a' } }, [lockfile]: '', 'src/a.js': '' });
      await expectSameStart(box, 'src: nr -C .. dev b --x');
    },
  );

  test.each([
    ['nr ', ['release', 'dev']],
    ['nr -C apps/api ', ['serve']],
    ['nr --if-present d', ['dev']],
    ['nr -F api ', ['serve']],
    ['nun ', ['turbo']],
    ['nup -i ', ['turbo']],
    ['ni -D fastif', expect.arrayContaining(['fastify'])],
    ['ni --frozen', ['--frozen', '--frozen-if-present', '--frozen-lockfile', '--frozen-store']],
    ['nlx --local turb', ['turbo']],
    ['na wh', ['whoami', 'why']],
  ])('in a pnpm project "%s" offers %j', async (line, expected) => {
    expect(await offered(monorepo(sandbox()), line)).toEqual(expected);
  });

  test('follows packageManager before a lockfile, and the global agent with -g', async () => {
    const box = monorepo(sandbox(), { packageManager: 'yarn@4.0.0' });
    expect(await offered(box, 'na workspaces fo')).toEqual(['focus', 'foreach']);
    box.write({
      [join(box.home, '.nirc')]: 'globalAgent=bun',
      [join(box.home, '.bun/install/global/package.json')]: { dependencies: { mine: '1' } },
    });
    expect(await offered(box, 'nun -g ')).toEqual(['mine']);
  });

  test('is followed in a script, unless another package has the name', async () => {
    const box = monorepo(sandbox(), { scripts: { dev: 'turbo dev', go: 'nr dev' } });
    expect(await asked(box, 'pnpm go --x')).toBe('.: turbo dev --x');
    expect(await asked(box.addTool('nr', ''), 'pnpm go --x')).toBe('.: nr dev --x');
  });
});

describe('node', () => {
  test.each(['node --run dev -- --x', 'src: node --no-warnings --run=dev -- b --x'])(
    'starts what a TAB asks: %s',
    async (entry) => {
      await expectSameStart(withRunners({ 'package.json': { scripts: { dev: 'probe a' } }, 'src/a.js': '' }), entry);
    },
  );

  test.each(['node --run d', 'node --run=d'])('"%s" offers scripts', async (line) => {
    expect(await offered(monorepo(sandbox()), line)).toEqual(['dev']);
  });
});

describe('deno task', () => {
  const WORKSPACE = {
    'deno.jsonc':
      '{\n  // ours\n  "workspace": ["./libs/*"],\n  "tasks": {"top": "probe top", "all": {"dependencies": ["top"]},},\n}',
    'package.json': { scripts: { top: 'probe loses', fromnode: 'probe node' } },
    'libs/ui/deno.json': {
      name: '@acme/ui',
      exports: './a.ts',
      tasks: { story: { command: 'probe story', description: 'Show it' } },
    },
    'libs/plain/deno.json': { tasks: { bench: 'probe bench' } },
  };

  test.each([
    'deno task top --x',
    'deno task fromnode --x',
    'libs/ui: deno task story --x',
    'libs/ui: deno task top --x',
    'deno task -f ui story --x',
    'deno task --filter plain bench --x',
    'deno task -r bench --x',
    'deno task -c libs/ui/deno.json story --x',
  ])('starts what a TAB asks: %s', (entry) => expectSameStart(withRunners(WORKSPACE), entry));

  test('offers tasks with their descriptions, scripts, and members', async () => {
    const box = sandbox().write(WORKSPACE);
    expect(await offered(box, 'deno task ')).toEqual(['top', 'all', 'fromnode']);
    expect(await offered(box, 'deno task --members ')).toEqual(['bench', 'story']);
    expect(await offered(box, 'deno task --filter ')).toEqual(['plain', '@acme/ui']);
    expect((await routed(box, 'deno task s', 'libs/ui')).answer.candidates).toMatchObject([{ description: 'Show it' }]);
  });

  test("has Deno's flags", () => {
    const flags = flagsIn(helpOf(withRunners({}), 'deno', ['task', '--help']));
    expect([flags.length > 10, gaps(DENO, ['task'], flags)]).toEqual([true, []]);
  });

  test('follows a task that runs an npm package', async () => {
    const box = monorepo(sandbox()).write({ 'deno.json': { tasks: { go: 'deno run -A npm:turbo@2 build' } } });
    expect(await asked(box, 'deno task go --x')).toBe('.: turbo build --x');
  });
});

test.each([
  'node ',
  'node --',
  'node --ru',
  'node a.js --run ',
  'node --run dev --',
  'deno ',
  'deno ta',
  'deno fmt --',
  'deno task --eval ',
])('"%s" is for the completer that was there', async (line) =>
  expect((await routed(monorepo(sandbox()), line)).answer).toEqual({ candidates: [], files: true, notOurs: true }),
);

test("behind a manager, an installed Deno's other commands are its help's to answer", async () => {
  expect(await asked(monorepo(sandbox()).addTool('deno', ''), 'pnpm deno fmt --')).toBe('.: deno fmt --');
});

test("after exec, commands on PATH follow the project's tools, and are never run", async () => {
  const box = monorepo(sandbox());
  box.write({ [join(box.bin, 'turba')]: '#!/bin/sh\ntouch ran', [join(box.bin, 'turb.txt')]: '' });
  expect(await offered(box, 'pnpm exec turb')).toEqual(['turbo', 'turba']);
  expect(await offered(box, 'pnpm exec ')).toEqual(['turbo']);
  expect(await routed(box, 'pnpm exec turba --')).toMatchObject({ answer: { candidates: [], files: true } });
});
