import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { app } from '../values/support.js';

const PROJECTS = { file: 'ship.config.{ts,js}', path: 'projects[].name' };
const AB = "[{ name: 'a' }, { name: 'b' }]";

const read = (code, files = {}, source = PROJECTS) =>
  app({ 'ship.config.ts': code, ...files })
    .reading(source)
    .complete('pnpm ship --env ');

test.each(
  Object.entries({
    'a wrapper': `import { defineConfig } from 'x'; export default defineConfig({ projects: ${AB} });`,
    'nested wrappers': `export default withA({ port: 1 })(mergeConfig(base, defineConfig({ projects: ${AB} })));`,
    'a function': `export default defineConfig(async ({ mode }) => { const projects = ${AB}; return { projects }; });`,
    'two returns': `export default function (env) { if (env.ci) return { projects: [{ name: 'a' }] }; return { projects: [{ name: 'b' }] } }`,
    types: `const config: Config = <Config>({ projects: ${AB} as const } satisfies Config)!; export { config as default };`,
    CommonJS: `module.exports = { projects: ${AB} };`,
    'one CommonJS export': `exports.projects = ${AB};`,
    'export =': `export = { projects: ${AB} };`,
    constants:
      "enum E { B = 'b' } const { a } = { a: 'a' }; export default { projects: [{ name: a }, { name: E.B }] };",
    spreads:
      "const one = { name: 'a' }, rest = [{ ...one, name: 'b' }]; export default { projects: [{ ...one }, ...rest] };",
    conditions:
      "export default { projects: [ci ? { name: 'a' } : null, ...(ci ? [] : [slow && { name: 'b' }])].filter(Boolean) };",
    'a spread that may be absent': "export default { projects: [{ name: 'a', ...(ci && { name: 'b' }) }] };",
    defaults: "export default { projects: [{ name: process.env.X ?? 'a' }, { name: x || 'b' }] };",
    'a helper':
      "const make = (name, { to = name } = {}) => ({ name: to }); export default { projects: [make('a'), make('x', { to: 'b' })] };",
    map: 'export default { projects: Object.entries({ A: 1, B: 2 }).map(([key]) => ({ name: `${key.toLowerCase()}` })) };',
    pushes: "const c = { projects: [{ name: 'a' }] }; if (ci) { c.projects.push({ name: 'b' }) } export default c;",
    loops:
      "const projects = []; for (const name of ['a']) projects.push({ name }); ['b'].forEach((name) => projects.push({ name })); export default { projects };",
    'what only running could tell':
      "export default { projects: [{ name: 'a' }, { name: `x-${id}` }, { name: slug('x') }, ...find(), { name: 'b' }] };",
    'a decoy and a shadowed name': `const name = 'x'; export default () => { const name = 'b'; return { use: { name: 'x' }, projects: [{ name: 'a' }, { name }] } };`,
    recursion: `const loop = () => [...loop(), ...loop()], self = [...self]; export default { projects: [...loop(), ...self, ...${AB}] };`,
  }),
)('a config is read through %s', async (_, code) => {
  expect((await read(code)).values).toEqual(['a', 'b']);
});

test('relative imports are followed, and an edit to one shows on the next TAB', async () => {
  const box = app({
    'ship.config.ts': `import base, { more } from './base.js';
      export default { projects: [...base.projects, ...more, ...require('./c.json').list] };`,
    'base.ts': "export * from './more'; export default { projects: [{ name: 'a' }] };",
    'more/index.js': "import '../ship.config'; export const more = [{ name: 'b' }];",
    'c.json': { list: [{ name: 'c' }] },
  }).reading(PROJECTS);
  expect(await box.valuesOf('pnpm ship --env ')).toEqual(['a', 'b', 'c']);
  box.write({ 'more/index.js': "export const more = [{ name: 'edited' }];" });
  expect(await box.valuesOf('pnpm ship --env ')).toEqual(['a', 'edited', 'c']);
});

test('calls and named exports are found', async () => {
  const code = "export function a() {} export const b = run(); export default (g) => { g.task('c', 'The third') };";
  const { file } = PROJECTS;
  expect((await read(code, {}, { file, path: '$exports.*' })).values).toEqual(['a', 'b', 'default']);
  expect((await read(code, {}, { file, path: 'task().0', description: '1' })).candidates).toMatchObject([
    { value: 'c', description: 'The third' },
  ]);
});

test('a config is never run', async () => {
  const box = app().reading(PROJECTS);
  const mark = join(box.project, 'ran');
  box.write({ 'ship.config.js': `require('fs').writeFileSync('${mark}', ''); module.exports = { projects: ${AB} };` });
  expect(await box.valuesOf('pnpm ship --env ')).toEqual(['a', 'b']);
  expect([existsSync(mark), box.runs()]).toEqual([false, []]);
});

const doubling = Array.from({ length: 60 }, (_, n) => `const v${n + 1} = [...v${n}, ...v${n}];`).join('');

test.each([
  ['bad syntax', 'export default { projects: [', /Unexpected token \(1:28\)/],
  ['deep nesting', `export default ${'['.repeat(300)}${']'.repeat(300)}`, /limit of 256 levels/],
  ['nesting that fills the stack', `export default ${'('.repeat(100_000)}`, /limit of 256 levels/],
  ['a large file', `// ${'x'.repeat(3 << 20)}`, /size limit of 2097152 bytes/],
  [
    'a list that doubles sixty times',
    `const v0 = [1]; ${doubling} export default { projects: v60 }`,
    /limit of \d+ steps/,
  ],
  [
    'syntax that makes the parser backtrack',
    `export default ${'<T>(a = '.repeat(40)}1${')'.repeat(40)}`,
    /limit of \d+ ms/,
  ],
])('%s costs only the values, and is named', async (_, code, cause) => {
  const { values, files, notes } = await read(code);
  expect([values, files]).toEqual([[], true]);
  expect(notes).toMatch(/ship\.config\.ts cannot be read in full/);
  expect(notes).toMatch(cause);
});
