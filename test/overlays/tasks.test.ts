import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PRINTS_HELP, project } from '../tools/harness.js';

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
