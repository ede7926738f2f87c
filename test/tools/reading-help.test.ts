import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { toolsSettled } from '../../src/cache/pending.js';
import { layOut, readCases } from '../support/cases.js';
import { HELP, PRINTS_HELP, project } from './harness.js';

const BUILD_HELP = 'Usage: demo build [options]\n\nOptions:\n  --minify  Make it small\n  --watch   Keep going\n';
const PAGES = `if (args.includes('--help')) console.log(args[0] === 'build' ? ${JSON.stringify(BUILD_HELP)} : ${JSON.stringify(HELP)});`;

describe('help', () => {
  test('is read once for each listed subcommand, and never sent another typed word', async () => {
    const box = project().tool('demo', PAGES);
    expect(await box.offered('demo --level loud build dist --mi')).toEqual(['--minify']);
    expect(await box.offered('demo build --w')).toEqual(['--watch']);
    await box.ask('demo unlisted ');
    await box.ask('demo --level serve ');
    expect(box.commands()).toEqual(['--help', 'build --help']);
  });

  test("that only repeats the parent's gives the parent's flags and not its commands", async () => {
    const box = project().tool('demo', PRINTS_HELP);
    expect([await box.offered('demo serve --f'), await box.offered('demo serve ')]).toEqual([['--force'], []]);
  });

  test('is taken from stderr, after a non-zero exit', async () => {
    const box = project().tool('demo', `'--help'; console.error(${JSON.stringify(HELP)}); process.exitCode = 2`);
    expect(await box.offered('demo b')).toEqual(['build']);
  });

  test('past a limit is read that far, and the limit is named', async () => {
    const box = project().tool('demo', `${PRINTS_HELP} console.log('\\n'.repeat(10_000) + '  --far  Too far')`);
    expect(await box.ask('demo --f')).toMatchObject({
      values: ['--force'],
      notes: expect.stringContaining('limit of 10000 lines'),
    });
  });

  test('that ends in process.exit() is read whole', async () => {
    const [long] = readCases('managers').filter(({ project: name }) => name === 'long');
    const box = project();
    layOut(box, long);
    expect(await box.offered(long.line.replace('pnpm ', ''))).toEqual(long.offers);
  });

  test('comes from the version that each project has', async () => {
    const box = project().tool('demo', PRINTS_HELP);
    box.addTool(
      'demo',
      `const args = process.argv; ${PRINTS_HELP.replace('serve', 'start')}`,
      { version: '2.0.0' },
      'next',
    );
    expect(await box.offered('demo s')).toEqual(['serve']);
    expect(await box.offered('demo s', { cwd: join(box.project, 'next') })).toEqual(['start']);
  });
});

describe('the scratch room', () => {
  test('has its own empty directory and HOME, no secrets, no input, and is removed', async () => {
    const box = project().tool(
      'demo',
      `if (fs.readFileSync(0).length + fs.readdirSync('.').length === 0) ${PRINTS_HELP}`,
    );
    expect(await box.offered('demo b', { env: { ...box.env, API_TOKEN: 'secret' } })).toEqual(['build']);
    const [{ cwd, env }] = box.runs();
    expect([cwd, env.HOME].every((path) => path.startsWith(`${box.tmp}/`))).toBe(true);
    expect(env).not.toHaveProperty('API_TOKEN');
    expect(env.DO_NOT_TRACK).toBe('1');
    await toolsSettled();
    expect(readdirSync(box.tmp)).toEqual([]);
  });

  test('is not made inside a repository', async () => {
    const box = project().tool('demo', PRINTS_HELP).write({ '.git/HEAD': '', 'tmp/file': '' });
    await box.ask('demo ', { env: { ...box.env, TMPDIR: join(box.project, 'tmp') } });
    expect(box.runs()[0].cwd).not.toContain(box.project);
  });

  test.each([
    ['writes there', `fs.mkdirSync(args[0])`],
    ['writes beside the package.json above it', `fs.writeFileSync('../.demorc', '')`],
    ['edits that package.json', `fs.writeFileSync('../package.json', '{}')`],
    ['deletes it', `fs.rmSync(process.cwd(), { recursive: true })`],
  ])('is closed to a tool that %s', async (_, harm) => {
    const box = project().tool('demo', `${PRINTS_HELP} ${harm}`);
    const before = box.snapshot();
    await box.ask('demo ');
    expect((await box.ask('demo build ')).notes).toContain('once wrote files');
    expect(box.commands()).toEqual(['--help']);
    expect(box.snapshot()).toEqual(before);
  });

  test.each([`fs.mkdirSync('../.demo/workspace-data', { recursive: true })`, `fs.writeFileSync('demo-debug.log', '')`])(
    'stays open to a tool that only keeps its own state there: %s',
    async (write) => {
      const box = project().tool('demo', `${PAGES} ${write}`);
      await box.ask('demo ');
      expect(await box.offered('demo build --mi')).toEqual(['--minify']);
    },
  );

  test('lets a tool start no package manager and open no connection', async () => {
    let connections = 0;
    const server = createServer((socket) => socket.end(String(++connections)));
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    onTestFinished(() => void server.close());
    const box = project().tool(
      'demo',
      `if (require('child_process').spawnSync('pnpm', ['--version']).status === 1)
         fetch('http://127.0.0.1:${server.address().port}').catch(() => { ${PRINTS_HELP} })`,
    );
    expect(await box.offered('demo b')).toEqual(['build']);
    expect(connections).toBe(0);
  });

  test('lets a tool find its own installation above its directory, and leaves that whole', async () => {
    const box = project().tool('demo', `require.resolve('demo/package.json', { paths: ['.'] }); ${PRINTS_HELP}`);
    const before = box.snapshot();
    expect(await box.offered('demo b')).toEqual(['build']);
    expect(box.snapshot()).toEqual(before);
  });

  test('has a package.json above its directory, and a tool may keep a cache beside that', async () => {
    const cache = `fs.mkdirSync('../node_modules/.cache'); fs.writeFileSync('../node_modules/.cache/demo', '')`;
    const box = project().tool('demo', `require(process.cwd() + '/../package.json'); ${cache}; ${PAGES}`);
    expect(await box.offered('demo build --mi')).toEqual(['--minify']);
  });

  test.each([
    `fs.writeFileSync(__filename + '.cache', '')`,
    `fs.writeFileSync('../node_modules/demo/through-the-link', '')`,
    `fs.mkdirSync(__dirname + '/../.cache/demo', { recursive: true })`,
    `fs.openSync(__filename, fs.constants.O_RDWR)`,
    `require('events').once(fs.createWriteStream(__dirname + '/log'), 'open')`,
    `require('util').promisify(fs.rename)(__filename, process.env.HOME + '/moved')`,
    `import('node:fs/promises').then(({ rm }) => rm(require('url').pathToFileURL(__dirname), { recursive: true }))`,
  ])('fails a write to the installed packages: %s', async (write) => {
    const box = project().tool('demo', `(async () => ${write})().catch(() => { ${PRINTS_HELP} })`);
    const before = box.snapshot();
    expect(await box.offered('demo b')).toEqual(['build']);
    expect(box.snapshot()).toEqual(before);
  });

  test("does without a version manager's shim, which would need the user's HOME", async () => {
    const box = project().tool('demo', PRINTS_HELP);
    box.write({ [join(box.bin, 'node')]: '#!/bin/sh\nexit 1\n' });
    expect(await box.offered('demo b')).toEqual(['build']);
  });
});

test.each([
  ['', ['--verbose']],
  ['.enablePositionalOptions()', []],
])("a commander program's root flags after a subcommand, with program%s", async (setting, flags) => {
  const commander = JSON.stringify(createRequire(import.meta.url).resolve('commander'));
  const source = `const { program } = require(${commander});
    program${setting}.option('--verbose').command('fire').option('--vent'); program.parse()`;
  const box = project().tool('demo', source, { dependencies: { commander: '*' } });
  expect(await box.offered('demo fire --ve')).toEqual(['--vent', ...flags]);
});

describe('a tool that parses flags and has a usage text, but never names --help', () => {
  const USAGE = 'usage: demo [options] <file>\n\n  --sparse  Keep less\n  --strict  Check more';
  const SOURCE = `const flags = require('minimist')(args);\nif (!flags._.length) console.log(${JSON.stringify(USAGE)});`;
  const install = (box) =>
    box.tool('demo', SOURCE).write({ 'node_modules/minimist/index.js': 'module.exports = () => ({ _: [] });' });

  test('has its help read in a sandbox', async () => {
    expect(await install(project({ confined: true })).offered('demo --s')).toEqual(['--sparse', '--strict']);
  });

  test('is not run without one', async () => {
    const box = install(project());
    expect((await box.ask('demo --s')).notes).toContain('does not name --help in its code');
    expect(box.runs()).toEqual([]);
  });
});
