import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PRINTS_HELP, project } from '../tools/harness.js';
import { app, printing } from '../values/support.js';

const MONOREPO = {
  'package.json': { workspaces: ['apps/*'] },
  'apps/web/package.json': { name: '@acme/web', scripts: { dev: 'vite' } },
};

describe('turbo', () => {
  const install = () =>
    project()
      .tool('turbo', PRINTS_HELP.replace('demo', 'turbo'))
      .write({
        ...MONOREPO,
        'turbo.json': '{ // Tasks\n"tasks": { "lint": {}, "//#format": {}, } }',
        'apps/web/turbo.jsonc': { tasks: { storybook: {} } },
      });

  test('has its tasks and packages read from files, from any directory, without being run', async () => {
    const box = install();
    const cwd = join(box.project, 'apps/web');
    expect(await box.offered('turbo run ', { cwd })).toEqual(['lint', 'format', '//#format', 'storybook']);
    expect(await box.offered('turbo run lint ')).not.toContain('lint');
    box.write({ 'turbo.json': { pipeline: { test: {} } } });
    expect(await box.offered('turbo watch t')).toEqual(['test']);
    expect(await box.offered('turbo run test --filter=@')).toEqual(['@acme/web']);
    expect(box.runs()).toEqual([]);
  });

  test("has its tasks beside its own commands, and not in place of an option's values", async () => {
    const box = install();
    expect(await box.offered('turbo s')).toEqual(['storybook', 'serve']);
    expect(await box.offered('turbo --level ')).toEqual(['quiet', 'loud']);
    expect(await box.offered('turbo --force li')).toEqual(['lint']);
  });
});

describe('nx', () => {
  const install = () =>
    project()
      .tool('nx', '')
      .write({
        ...MONOREPO,
        'nx.json': { targetDefaults: { '@nx/js:tsc': {} }, plugins: ['a', { options: { targetName: 'lint' } }] },
        'libs/deep/ui/project.json': { targets: { build: { configurations: { production: {} } } } },
        'node_modules/other/project.json': { name: 'other' },
      });

  test.each([
    ['nx ', ['dev', 'build', 'lint']],
    ['nx build ', ['ui']],
    ['nx lint ', ['@acme/web', 'ui']],
    ['nx run ', ['@acme/web:dev', 'ui:build']],
    ['nx run ui:build:', ['ui:build:production']],
    ['nx run-many -t build,l', ['build,lint']],
    ['nx affected -t build --exclude=u', ['ui']],
    ['nx show project ', ['@acme/web', 'ui']],
    ['nx build ui -c ', ['production']],
  ])('completes %j', async (line, values) => {
    expect(await install().offered(line)).toEqual(values);
  });

  test('knows a new project, and the targets that its last run inferred', async () => {
    const box = install();
    await box.ask('nx run ');
    const graph = { nodes: { api: { data: { targets: { serve: {} } } }, gone: { data: { targets: { serve: {} } } } } };
    box.write({ 'libs/server/project.json': { name: 'api' }, '.nx/workspace-data/project-graph.json': graph });
    expect(await box.offered('nx serve ')).toEqual(['api']);
  });
});

describe("turbo's packages", () => {
  const install = () =>
    app({
      ...MONOREPO,
      'package.json': { workspaces: ['apps/*'], scripts: { release: 'ship', dev: 'turbo dev' } },
      'turbo.json': { tasks: { dev: {}, '//#release': {} } },
    }).tool('turbo', printing('Options:\n  --dry-run [<DRY_RUN>]  Only say'));

  test('a filter is a whole name, found by any of its words, and never a task or a file', async () => {
    const box = install();
    expect(await box.complete('npx turbo run dev -F we')).toMatchObject({
      values: [],
      innerMatches: [{ value: '@acme/web' }],
      files: false,
    });
    expect(await box.valuesOf('npx turbo run dev -F @acme/web#')).toEqual([]);
  });

  test("a root task's words go to the root's script, and no other task's do", async () => {
    const box = install();
    expect(await box.valuesOf('npx turbo run //#release -- --for')).toEqual(['--force']);
    expect(await box.valuesOf('npx turbo run release -- --for')).toEqual(['--force']);
    expect((await box.complete('npx turbo run dev -- ')).notes).toContain('hands these words to vite');
  });

  test.each(['--dry', '--dry-run'])('%s=json', async (flag) => {
    expect(await install().valuesOf(`npx turbo run dev ${flag}=j`)).toEqual(['json']);
  });
});

test.each([
  ['g kit:w --', ['--flavour']],
  ['run ui:pack --', ['--flavour']],
  ['run-many -p tag:', ['tag:app', 'tag:lib']],
])("nx's aliases, default executors and tags: %s", async (line, values) => {
  const box = app({
    'package.json': { workspaces: ['web'], devDependencies: { kit: '*' } },
    'nx.json': { targetDefaults: { pack: { executor: 'kit:packer' } } },
    'web/package.json': { name: 'web', nx: { tags: ['app'] } },
    'ui/project.json': { tags: ['lib'], targets: { pack: {} } },
    'node_modules/kit/package.json': { name: 'kit', generators: 'all.json', executors: 'all.json' },
    'node_modules/kit/all.json': {
      generators: { widget: { aliases: ['w'], schema: 'schema.json' } },
      executors: { packer: { schema: 'schema.json' } },
    },
    'node_modules/kit/schema.json': { properties: { flavour: {} } },
  }).tool('nx', '');
  expect(await box.valuesOf(`npx nx ${line}`)).toEqual(values);
});

test.each([
  ['moon run shop:', ['shop:audit', 'shop:format']],
  ['moon run kit:', ['kit:format']],
  ['moon run :', [':audit', ':format', ':bundle']],
  ['moon run #', ['#front:audit']],
  ['moon project ', ['shop', 'kit']],
  ['moonx k', ['kit:format']],
])("moon's targets: %s", async (line, values) => {
  const box = app({
    '.moon/workspace.yml': "projects: ['apps/*']",
    '.moon/tasks/all.yml': 'tasks: { format: {} }',
    '.moon/tasks/front.yml': 'inheritedBy: { tags: [other] }\ntasks: { bundle: {} }',
    'apps/shop/moon.yml': 'tags: [front]\ntasks: { audit: {}, step: { options: { internal: true } } }',
    'apps/ui/moon.yml': 'id: kit',
  })
    .tool('moon', '')
    .tool('moonx', '');
  expect(await box.valuesOf(`npx ${line}`)).toEqual(values);
});

describe('Vite+', () => {
  const install = () =>
    app({
      ...MONOREPO,
      'package.json': { workspaces: ['apps/*'], scripts: { hello: 'echo' }, dependencies: { zod: '*' } },
      'vite.config.ts': `export default { run: { tasks: { deploy: { command: 'ship deploy' } } } }`,
    });

  test.each([
    ['vp run ', ['hello', 'deploy']],
    ['vp run -F @acme/web ', ['dev']],
    ['vp run -r d', ['dev']],
    ['vp run @', ['@acme/web#dev']],
    ['vp run deploy --for', ['--force']],
    ['vp remove ', ['zod']],
  ])("the launcher is completed by the project's copy: %s", async (line, values) => {
    expect(await install().tool('vp', '').valuesOf(line)).toEqual(values);
  });

  test('with no copy in the project, the word is left to its own completer', async () => {
    expect(await install().complete('vp run ')).toMatchObject({ values: [], notOurs: true });
  });
});
