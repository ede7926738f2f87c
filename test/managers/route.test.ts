import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { NO_OPINION } from '../../src/spec/answer.js';
import { sandbox } from '../support/fixtures.js';
import { asked, monorepo, offered, routed } from './support.js';

const withScripts = (scripts) => sandbox().write({ 'package.json': { scripts } }).addTool('vite', '');

describe('scripts and tools', () => {
  test('scripts come first with their bodies, then tools with their descriptions, then commands', async () => {
    const { answer } = await routed(monorepo(sandbox()), 'pnpm ');
    expect(answer.keepOrder).toBe(true);
    expect(answer.candidates.slice(0, 4)).toMatchObject([
      { value: 'release', description: 'turbo release', group: 'scripts' },
      { value: 'dev', description: 'turbo dev', group: 'scripts' },
      { value: 'turbo', description: 'Runs tasks', group: 'tools' },
      { value: 'access', group: 'commands' },
    ]);
  });

  test.each([
    ['npm ', [], []],
    ['npm run ', ['dev', 'build'], []],
    ['npm exec ', [], ['vite', 'turbo']],
    ['npx ', [], ['vite', 'turbo']],
    ['pn ', ['dev', 'build'], ['vite', 'turbo']],
    ['pnpm run ', ['dev', 'build'], []],
    ['pnpm exec ', [], ['vite', 'turbo']],
    ['yarn run ', ['dev', 'build'], ['vite', 'turbo']],
    ['bun ', ['dev'], ['vite', 'turbo']],
    ['bun run ', ['dev', 'build'], ['vite', 'turbo']],
    ['bunx ', [], ['vite', 'turbo']],
  ])('"%s" in a subdirectory offers what it would run there', async (line, scripts, tools) => {
    const box = monorepo(sandbox());
    expect(await offered(box, line, { from: 'apps/web/src', group: 'scripts' })).toEqual(scripts);
    expect(await offered(box, line, { from: 'apps/web/src', group: 'tools' })).toEqual(tools);
  });

  test('a script that a built-in command hides is offered only after run', async () => {
    const box = withScripts({ publish: 'x', test: 'x', i: 'x' });
    expect(await offered(box, 'pnpm ', { group: 'scripts' })).toEqual(['test']);
    expect(await offered(box, 'pnpm run ')).toEqual(['publish', 'test', 'i']);
  });

  test("pnpm offers no tool from above the project's root, and npx does", async () => {
    const box = sandbox().addTool('outer', '').write({ 'inner/package.json': {} });
    expect(await offered(box, 'pnpm exec ', { from: 'inner' })).toEqual([]);
    expect(await offered(box, 'npx ', { from: 'inner' })).toEqual(['outer']);
  });

  test('only a finished word names a tool', async () => {
    const box = withScripts({ wrap: 'cross-env A=1' });
    expect(await offered(box, 'pnpm vite')).toEqual(['vite']);
    expect(await asked(box, 'pnpm wrap vite')).toBeUndefined();
    expect(await asked(box, 'pnpm wrap vite ')).toBe('.: vite ');
  });

  test.each(['pnpm exec touch ', 'pnpm nothing ', 'npm frobnicate ', 'pnpm exec ../x ', 'pnpm exec -c vite '])(
    '"%s" is left to the shell',
    async (line) => expect((await routed(withScripts({}), line)).answer).toEqual(NO_OPINION),
  );

  test("a tool runs in the shell's own spelling of a symlinked directory, and the real parents are searched", async () => {
    const box = monorepo(sandbox());
    symlinkSync(join(box.project, 'apps/web'), join(box.root, 'link'));
    expect(await asked(box, 'pnpm turbo ', '../link')).toBe('../link: turbo ');
  });

  test('bun offers the files that it can run beside the rest', async () => {
    const { answer } = await routed(withScripts({}), 'bun ');
    expect(answer.files.extensions).toEqual(expect.arrayContaining(['ts', 'js', 'tsx']));
  });

  test('bun --parallel takes one script after another', async () => {
    expect(await offered(withScripts({ one: 'vite', two: 'vite' }), 'bun run --parallel one t')).toEqual(['two']);
  });
});

describe('packages that would be fetched', () => {
  function installed() {
    const box = sandbox().write({
      'node_modules/@ng/cli/package.json': { name: '@ng/cli', version: '1.2.3', bin: { ng: 'ng.js' } },
      'node_modules/@ng/cli/ng.js': '#!/usr/bin/env node',
    });
    return box.linkTool('ng', join(box.project, 'node_modules/@ng/cli/ng.js'));
  }

  test.each(['npx ng', 'npx @ng/cli', 'npx -y @ng/cli@1.2', 'npx -p @ng/cli ng', 'bunx @ng/cli@1', 'pnpx @ng/cli'])(
    '"%s" is completed by the copy in the project',
    async (line) => expect(await asked(installed(), `${line} n`)).toBe('.: ng n'),
  );

  test.each(['npx @ng/cli@latest', 'npx @ng/cli@1.20', 'npx -p other ng', 'pnpm dlx ng', 'npx absent'])(
    '"%s" is another package or version, so nothing is asked',
    async (line) => expect((await routed(installed(), `${line} n`)).answer).toEqual(NO_OPINION),
  );

  test('dlx offers packages, not the names of their tools', async () => {
    expect(await offered(installed(), 'pnx ')).toEqual(['@ng/cli']);
    expect(await offered(installed(), 'pnpm dlx --package @ng/cli ')).toEqual(['ng']);
  });
});

describe('through scripts', () => {
  test.each([
    ['cross-env A=1 vite --host', '.: vite --host --x'],
    ['A=1 B="2 3" env -u C vite', '.: vite --x'],
    ['dotenv -e .env -c -- vite', '.: vite --x'],
    ['dotenvx run -f .env -- vite', '.: vite --x'],
    ['tsc && vite build 2>&1 > log\n', '.: vite build --x'],
    ['cd docs && vite', 'docs: vite --x'],
    ['node --max-old-space-size=4096 ./node_modules/vite/cli.js', '.: vite --x'],
    ['./node_modules/.bin/vite', '.: vite --x'],
    ['vite --port $(touch x)', '.: vite --port $(touch x) --x'],
    ['npx vite', '.: vite --x'],
    ['npm run inner --', '.: vite inner --x'],
    ['node --run inner --', '.: vite inner --x'],
    ['yarn inner', '.: vite inner --x'],
    ['corepack pnpm run inner a', '.: vite inner a --x'],
  ])('the arguments of %j reach the tool', async (body, expected) => {
    expect(await asked(withScripts({ go: body, inner: 'vite inner' }), 'pnpm go --x')).toBe(expected);
  });

  test.each([
    'vite | tee log',
    'vite;',
    'vite &',
    '(vite)',
    'vite # a comment',
    '$TOOL',
    'cd $DIR && vite',
    './release.sh',
    'node node_modules/../scripts/release.js',
    'node node_modules/vite/postinstall.js',
    'echo vite',
  ])('the arguments of %j reach no tool', async (body) => {
    const box = withScripts({ go: body }).write({
      'scripts/release.js': '#!/usr/bin/env node',
      'node_modules/vite/postinstall.js': '#!/usr/bin/env node',
      'release.sh': '#!/bin/sh',
    });
    expect((await routed(box, 'pnpm go --x')).answer).toEqual(NO_OPINION);
  });

  test.each(['node scripts/release.js', 'A=1 tsx watch scripts/release.js', './scripts/release.js'])(
    "the arguments of %j reach the project's own file, which is never run",
    async (body) => {
      const box = withScripts({ go: body }).write({ 'scripts/release.js': '#!/usr/bin/env node' });
      const tool = { target: join(box.project, 'scripts/release.js'), neverRun: true };
      expect(await routed(box, 'pnpm go --x')).toMatchObject({ tool, words: ['--x'] });
      expect(await routed(box, 'bun scripts/release.js --x')).toMatchObject({ tool, words: ['--x'] });
      expect(await routed(box, 'yarn node scripts/release.js --x')).toMatchObject({ tool, words: ['--x'] });
    },
  );

  test('npm keeps flags for itself until --', async () => {
    const box = withScripts({ dev: 'vite', outer: 'npm run dev' });
    expect(await offered(box, 'npm run dev --if')).toEqual(['--if-present']);
    expect(await offered(box, 'pnpm outer --if')).toEqual(['--if-present']);
    expect(await asked(box, 'npm run dev -- --if')).toBe('.: vite --if');
  });

  test('scripts that call each other end in files and a note', async () => {
    const { answer, notes } = await routed(withScripts({ a: 'pnpm b', b: 'yarn a x' }), 'pnpm a ');
    expect(answer).toEqual(NO_OPINION);
    expect(notes).toMatch(/cycle/);
  });

  test('a long chain of scripts is followed to its end', async () => {
    const chain = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`s${at}`, `pnpm s${at + 1}`]));
    expect(await asked(withScripts({ ...chain, s30: 'vite' }), 'pnpm s0 --x')).toBe('.: vite --x');
  });

  test('a manager installed in the project is followed and never asked', async () => {
    const box = withScripts({ dev: 'vite' }).addTool('pnpm', '').addTool('yarnpkg', '', { name: 'yarn' });
    expect(await asked(box, 'npx pnpm dev ')).toBe('.: vite ');
    expect(await asked(box, 'npx pnpm@9 dev ')).toBe('.: vite ');
    expect(await asked(box, 'pnpm yarnpkg dev ')).toBe('.: vite ');
  });

  test("files are taken from the directory that the script's command runs in", async () => {
    const box = monorepo(sandbox()).write({ 'apps/api/package.json': { name: 'api', scripts: { serve: 'cat' } } });
    const { answer } = await routed(box, 'pnpm -F api serve ');
    expect(answer.files).toEqual({ within: join(box.project, 'apps/api') });
  });

  test('chosen packages whose scripts start different tools get neither', async () => {
    const box = monorepo(sandbox());
    expect(await asked(box, 'pnpm -r dev ')).toBe('apps/web: vite --host ');
    expect(await asked(box, 'pnpm -r --include-workspace-root dev ')).toBeUndefined();
  });
});
