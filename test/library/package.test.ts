import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT, Sandbox } from '../support/sandbox.js';
import { corpusProgram, THEIRS, valuesIn, withLibraries } from './project.js';

const TYPED = `
import cac from 'cac';
import { defineCommand } from 'citty';
import { Command } from 'commander';
import t, { handleCompletion, RootCommand, type OptionHandler, type ProgramDefinition } from 'tabd';
import cacTab from 'tabd/cac';
import cittyTab from 'tabd/citty';
import commanderTab from 'tabd/commander';
import { fromJsonSchema } from 'tabd/json-schema';
import { fromMcpTools } from 'tabd/mcp';
import { fromZod } from 'tabd/zod';
import * as z from 'zod';
import * as z3 from 'zod/v3';

const handler: OptionHandler = function (complete, options) { complete(this.value, String(options.size)); };
t.command('dev', '').option('port', '', handler, 'p').argument('entry', (complete) => complete('a', ''), true);
export const roots: RootCommand[] = [
  await cacTab(cac(), { subCommands: { dev: { options: { port: handler } } } }),
  await cittyTab(defineCommand({ args: { port: { type: 'string' } } })),
  commanderTab(new Command(), { completionCommandName: 'completion' }),
];

const LEVELS = ['low', 'high'] as const;
const schema = z.object({ env: z.string().optional() });
const json = { type: 'object', properties: { env: { type: 'string' } } };
const tools = [{ name: 'list', inputSchema: json }] as const;
const env = () => ['a'];
const program: ProgramDefinition = {
  name: 'x',
  options: [{ names: ['--level'], value: { choices: LEVELS, async *complete({ current }) { yield current; } } }],
  commands: [
    fromZod(schema, { name: 'a', completers: { env: ({ words }) => words }, positionals: ['env'] }),
    fromZod(z3.object({ env: z3.string() }), { name: 'a', completers: { env } }),
    fromJsonSchema(schema, { name: 'b', completers: { env } }),
    fromJsonSchema(json, { name: 'c', completers: { env: { files: true } } }),
    fromJsonSchema(JSON.parse('{}'), { name: 'c', completers: { env } }),
    ...fromMcpTools(tools, { list: { completers: { env } } }),
    ...fromMcpTools([] as { name: string; inputSchema: { properties?: Record<string, object> } }[], { a: { completers: { env } } }),
  ],
};
await handleCompletion(program);

// @ts-expect-error
fromZod(schema, { name: 'a', completers: { evn: env } });
// @ts-expect-error
fromZod(z3.object({ env: z3.string() }), { name: 'a', short: { evn: 'e' } });
// @ts-expect-error
fromJsonSchema(schema, { name: 'a', completers: { evn: env } });
// @ts-expect-error
fromJsonSchema(json, { name: 'a', completers: { evn: env } });
// @ts-expect-error
fromMcpTools(tools, { list: { completers: { evn: env } } });
// @ts-expect-error
fromMcpTools(tools, { lsit: {} });
`;

let box;
const installed = () => join(box.project, 'node_modules/tabd');

// Packed from a copy, since a build replaces the `dist` that other tests are running.
beforeAll(() => {
  box = withLibraries(new Sandbox()).write({ 'package.json': { type: 'module' } });
  const copy = join(box.root, 'checkout');
  for (const name of readdirSync(ROOT).filter((entry) => /^(src|shell|bin)$|\.js(on)?$/.test(entry))) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  symlinkSync(join(ROOT, 'node_modules/@types'), join(box.project, 'node_modules/@types'));
  for (const args of [
    ['run', 'build'],
    ['pack', '--ignore-scripts'],
  ]) {
    expect(box.run('npm', args, { cwd: copy, timeout: 170_000 })).toMatchObject({ status: 0 });
  }
  rmSync(installed());
  mkdirSync(installed());
  const tarball = readdirSync(copy).find((name) => name.endsWith('.tgz'));
  box.run('tar', ['-xzf', join(copy, tarball), '--strip-components=1', '-C', installed()]);
});
afterAll(() => box.dispose());

test('the types resolve from the packed package, and refuse a completer for no option', () => {
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', lib: ['es2023'], types: ['node'] };
  box.write({ 'typed.ts': TYPED, 'tsconfig.json': { compilerOptions, files: ['typed.ts'] } });
  const { stdout } = box.run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')]);
  // The frameworks' own declarations are not ours to check.
  expect(stdout.split('\n').filter((line) => /^(typed\.ts|node_modules\/tabd|error)/.test(line))).toEqual([]);
});

test('the entries import no third-party package', () => {
  const directory = join(installed(), 'dist/library');
  const code = readdirSync(directory).map((name) => readFileSync(join(directory, name), 'utf8'));
  const imported = [...code.join('\n').matchAll(/\b(?:from|import)\s*\(?"([^"]+)"/g)].map(([, name]) => name);
  expect(imported).toContain('node:module');
  expect(imported.filter((name) => !/^(node:|\.\/)/.test(name))).toEqual([]);
});

const ONE_CALL = `import { handleCompletion } from 'tabd';
const env = { names: ['--env'], value: { exec: ['echo', 'staging'], cacheMs: 1000 } };
handleCompletion({ name: 'x', commands: [{ name: 'deploy', options: [env] }] }).then(() => console.log('ran'));`;

test.each([
  ['one-call', 'cjs'],
  ['one-call', 'esm'],
  ['core', 'cjs'],
  ['cac', 'esm'],
  ['citty', 'esm'],
  ['commander', 'cjs'],
])('a %s CLI, bundled and minified as %s, is detected and answers', async (kind, format) => {
  const contents = kind === 'one-call' ? ONE_CALL : corpusProgram(kind).replace(/^#!.*/, '').replace(THEIRS, 'tabd');
  const options = { bundle: true, minify: true, write: false, platform: 'node', format };
  const { outputFiles, warnings } = await build({ ...options, stdin: { contents, resolveDir: box.project } });
  expect(warnings).toEqual([]);
  const name = `${kind}-${format}`;
  box.addTool(name, outputFiles[0].text, { type: format === 'esm' ? 'module' : 'commonjs' });
  expect(box.tab(['list']).stdout).toMatch(new RegExp(`^${name} +1.0.0 +tabd `, 'm'));
  expect(box.values(['pnpm', name, 'deploy', '--env', 's'])).toEqual(['staging']);
  expect(valuesIn(box.run(`node_modules/.bin/${name}`, ['complete', '--', 'dep']).stdout)).toEqual(['deploy']);
});
