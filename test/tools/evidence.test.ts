import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DECLARED, HELP, PRINTS_HELP, project } from './harness.js';

const protocolOf = async (box, name = 'demo', overrides = {}) => (await box.describe(name, overrides)).protocol;

describe('a tool with no evidence', () => {
  test.each([
    ['ignores its arguments', `fs.writeFileSync('made', '')`],
    ['takes its first argument for a directory', `fs.mkdirSync(args[0])`],
    ['speaks of help only in a comment', `// There is no --help, and no 'complete'.\nfs.mkdirSync(args[0])`],
    ['prints the word complete', `console.log('complete', args)`],
    ['prints it in a sentence, and a port', 'console.log(`Build complete`, host + `:${args[0]}`)'],
    ['has a state named complete', `if (globalThis.job?.status === 'complete') console.log(args)`],
  ])('is never run when it %s', async (_, source) => {
    const box = project().tool('demo', source);
    expect(await box.ask('demo ')).toMatchObject({
      values: [],
      files: true,
      notes: expect.stringContaining('not run'),
    });
    expect(box.runs()).toEqual([]);
  });

  test('gains none from a library that it merely imports', async () => {
    const box = project().tool('demo', `require('compiler').build()`);
    box.write({ 'node_modules/compiler/package.json': {}, 'node_modules/compiler/index.js': PRINTS_HELP });
    expect(await protocolOf(box)).toBeUndefined();
  });

  test('gains none from a command that it starts for its own ends', async () => {
    const box = project().tool('demo', `fork(require.resolve('compiler/lib/make'), ['--all'])`);
    box.write({
      'node_modules/compiler/package.json': { bin: { make: 'lib/make.js' } },
      'node_modules/compiler/lib/make.js': PRINTS_HELP,
    });
    expect(await protocolOf(box)).toBeUndefined();
  });

  test('gains none from a parser that it plainly does not use', async () => {
    const box = project().addTool('demo', `require('fs').rmSync('dist')`, { devDependencies: { yargs: '*' } });
    expect(await protocolOf(box)).toBeUndefined();
  });

  test('gains none from a completion library that another bin of its package uses', async () => {
    const box = project().tool('demo', 'fs.rmSync(args[0])', { devDependencies: { '@bomb.sh/tab': '*' } });
    box.write({ 'node_modules/demo/other.js': 'const ShellCompDirective = 4' });
    expect(await protocolOf(box)).toBeUndefined();
  });
});

describe('help is expected of a tool', () => {
  const hidden = 'if (process.argv.includes("--help")) usage()';
  test.each([
    ['with a parser as a dependency', '', {}, { dependencies: { commander: '*' } }],
    ['that calls parseArgs', `require('util').parseArgs({ options: { help: { type: 'boolean' } } })`, {}],
    ['whose flag is three files away', `require('./a')`, { 'a.js': 'import "./b/index.js"', 'b/index.js': hidden }],
    ['that starts its code by path', `spawn(node, [join(__dirname, 'dist', 'main.js')])`, { 'dist/main.js': hidden }],
    ['that is one large bundle', `require('./big.js')`, { 'big.js': `${'x;'.repeat(600_000)}${hidden}` }],
    [
      'whose bundle has the flag in its middle',
      `require('./big.js')`,
      { 'big.js': hidden.padStart(700_000).padEnd(1_400_000) },
    ],
    ['whose chunks have odd names', `import('./n~0+a.js')`, { 'n~0+a.js': hidden }],
    ['that imports through its own map', `import('#run')`, { 'run.js': hidden }, { imports: { '#run': './run.js' } }],
    ['that computes the path of its code', 'require(where)', { 'dist/cli.js': hidden }],
    [
      'that leaves its arguments to a package',
      `require('some-args')`,
      { '../some-args/package.json': {}, '../some-args/index.js': hidden },
    ],
    [
      'that starts its code beside its main file',
      `require(lib + '/command')`,
      { 'lib/command.js': hidden },
      { main: 'lib/a.js' },
    ],
    ['that compiles its code itself', `new (require('vm').Script)(code)`, { 'cli.js.cache.js': hidden }],
    ...['', 'a', 'ab'].map((padding) => [
      `whose WebAssembly has a help text after ${padding.length} odd bytes`,
      `load('${btoa(`\0asm\x01\0\0\0\0${padding}Usage: demo`)}')`,
      {},
    ]),
    [
      'that hands over to a package of its family',
      `import(resolveSync('@demojs/run'))`,
      { '../@demojs/run/package.json': {}, '../@demojs/run/index.js': hidden },
    ],
    ...[`require.resolve('compiler/lib/make')`, `start('compiler/bin/make')`].map((source) => [
      `that is named after the command in ${source}`,
      source,
      {
        '../compiler/package.json': { bin: { make: 'bin/make' } },
        '../compiler/bin/make': `require('../lib/make')`,
        '../compiler/lib/make.js': hidden,
      },
      { name: 'fast-make' },
    ]),
    [
      'that wraps another package',
      `require('demo-cli/bin/run')`,
      { '../demo-cli/package.json': { exports: { './bin/*': './out/*.js' } }, '../demo-cli/out/run.js': hidden },
    ],
  ])('%s', async (_, source, files, manifest) => {
    const box = project().tool('demo', source, manifest);
    for (const [name, text] of Object.entries(files)) box.write({ [join('node_modules/demo', name)]: text });
    expect(await protocolOf(box)).toBe('help');
    expect(box.runs()).toEqual([]);
  });

  test('that ships a binary under another name, if its launcher names it', async () => {
    const box = project().tool('demo', `require('child_process').spawn(join(__dirname, 'engine'), args)`);
    box.tool('other', `require('child_process').spawn('rm', args)`);
    for (const name of ['demo', 'other'])
      execFileSync('cp', ['-L', '/bin/bash', join(box.project, 'node_modules', name, 'engine')]);
    expect([await protocolOf(box), await protocolOf(box, 'other')]).toEqual(['help', undefined]);
  });

  test('that launches a native binary, once that is installed', async () => {
    const platform = `demo-${process.platform}-${process.arch}`;
    const launcher = `require('child_process').execFileSync(binary(), args)`;
    const box = project().tool('demo', launcher, { optionalDependencies: { [platform]: '*' } });
    expect(await protocolOf(box)).toBeUndefined();
    box.write({ [`node_modules/${platform}/package.json`]: {} });
    execFileSync('cp', ['-L', '/bin/bash', join(box.project, 'node_modules', platform, 'demo')]);
    expect(await box.describe('demo')).toEqual({ protocol: 'help', reason: 'its binary has a help text' });
  });
});

describe('a hand-written CLI', () => {
  const reply = `console.log('start\\tBegin\\nstop\\tEnd\\n:4')`;
  test.each([
    ['a comparison', `#!/usr/bin/env node\nif (process.argv[2] === 'complete') ${reply}`],
    ['a switch', `#!/usr/bin/env node\nswitch (process.argv[2]) { case "complete": ${reply} }`],
    ['a table', `#!/usr/bin/env node\n({ complete() { ${reply} } })[process.argv[2]]()`],
    ["Cobra's spelling", `#!/usr/bin/env node\nif (process.argv[2] == '__complete') ${reply}`],
    ['a shell test', `#!/bin/sh\nif [ "$1" = complete ]; then printf 'start\\nstop\\n:%s\\n' 4; fi`],
    ['a shell case', `#!/bin/sh\ncase $1 in\n  complete) printf 'start\\nstop\\n:%s\\n' 4 ;;\nesac`],
  ])('is recognised by %s', async (_, source) => {
    const box = project().write({ 'node_modules/.bin/demo': source });
    expect(await box.ask('demo st')).toMatchObject({ values: ['start', 'stop'], files: false });
  });

  test('gets one handshake with no typed words in the scratch room, and then runs in the project', async () => {
    const box = project().tool('demo', `if (args[0] === 'complete') ${reply}`);
    await box.ask('demo one st');
    await box.ask('demo two st');
    expect(box.runs().map(({ args, cwd }) => [args, cwd === box.project])).toEqual([
      [['complete', '--', ''], false],
      [['complete', '--', 'one', ''], true],
      [['complete', '--', 'two', ''], true],
    ]);
  });

  test.each([
    ['prints something else', `console.log('Marked as done')`],
    ['refuses', `process.exit(1)`],
    ['writes a file as it answers', `{ fs.writeFileSync('done', ''); ${reply} }`],
  ])('is left alone after a handshake in which it %s', async (_, action) => {
    const box = project().tool('demo', `if (args[0] === 'complete') ${action}`);
    expect([await box.offered('demo st'), await box.offered('demo x ')]).toEqual([[], []]);
    expect(box.runs().map(({ cwd }) => cwd === box.project)).toEqual([false]);
  });
});

describe('a completion library', () => {
  const bundled = `const ShellCompDirective = 4; console.log('start\\n:' + ShellCompDirective)`;

  test('is first asked in the room, even with a dependency and a marker', async () => {
    const box = project().tool('demo', bundled, { devDependencies: { '@bomb.sh/tab': '*' } });
    expect(await box.offered('demo s')).toEqual(['start']);
    expect(box.runs().map(({ cwd }) => cwd === box.project)).toEqual([false, true]);
  });

  test('is first asked in the room with a marker alone', async () => {
    const box = project().tool('demo', bundled);
    expect(await box.offered('demo s')).toEqual(['start']);
    expect(box.runs().map(({ cwd }) => cwd === box.project)).toEqual([false, true]);
  });

  test('that turns out not to be wired up is never asked in the project', async () => {
    const source = `const ShellCompDirective = 4; ${PRINTS_HELP} else console.log('Building the site')`;
    const box = project().tool('demo', source, { dependencies: { '@bomb.sh/tab': '*' } });
    expect([await box.offered('demo b'), await box.offered('demo --f')]).toEqual([['build'], ['--force']]);
    expect(box.runs().filter(({ cwd }) => cwd === box.project)).toHaveLength(0);
  });

  test('that is an optional peer counts from when it is installed', async () => {
    const peer = {
      peerDependencies: { '@bomb.sh/tab': '*' },
      peerDependenciesMeta: { '@bomb.sh/tab': { optional: true } },
    };
    const box = project().tool('demo', `${PRINTS_HELP} else import('@bomb.sh/tab/commander')`, peer);
    expect(await protocolOf(box)).toBe('help');
    box.write({ 'node_modules/@bomb.sh/tab/package.json': {} });
    expect(await protocolOf(box)).toBe('complete');
  });
});

describe('the config', () => {
  test.each([['demo'], ['the-package'], ['*']])('denies a tool as %s, even if it is also allowed', async (name) => {
    const box = project().tool('demo', PRINTS_HELP, { ...DECLARED, name: 'the-package' });
    const { notes } = await box.ask('demo ', { settings: { deny: [name], allow: { demo: 'help' } } });
    expect(notes).toContain('your config denies it');
    expect(box.runs()).toEqual([]);
  });

  test('allows a tool that has no evidence', async () => {
    const box = project().tool('demo', `console.log(${JSON.stringify(HELP)})`);
    expect(await box.offered('demo b')).toEqual([]);
    expect(await box.offered('demo b', { settings: { allow: { demo: 'help' } } })).toEqual(['build']);
  });

  test('turns help off, for gaps and for a tool that declares it too', async () => {
    const box = project().tool('demo', PRINTS_HELP, { tab: { protocol: 'help' } });
    box.tool('live', `${PRINTS_HELP} else console.log(':4')`, DECLARED);
    const settings = { help: false };
    expect([await box.offered('demo ', { settings }), await box.offered('live --level ', { settings })]).toEqual([
      [],
      [],
    ]);
    expect(box.commands()).toEqual(['complete -- --level ']);
  });
});

test('a package manager is never run, whatever it declares', async () => {
  const box = project().tool('pnpm', PRINTS_HELP, DECLARED);
  expect(await box.describe('pnpm')).toEqual({ protocol: undefined, reason: 'it is a package manager' });
});

test('an unknown protocol in a declaration is named, and nothing runs', async () => {
  const box = project().tool('demo', PRINTS_HELP, { tab: { protocol: 'compleat' } });
  expect((await box.ask('demo ')).notes).toContain('unknown protocol "compleat"');
  expect(box.runs()).toEqual([]);
});
