import { join, relative } from 'node:path';
import { route } from '../../src/managers/route.js';
import { contextIn } from '../support/fixtures.js';

/** Prints how it was started, for the tests that run a real manager. */
export const PROBE = `#!/usr/bin/env node
console.log('RAN', JSON.stringify({ tool: require('./package.json').name, cwd: process.cwd(), words: process.argv.slice(2) }));
`;

/** A monorepo that every manager accepts: web depends on ui, which depends on core. */
export function monorepo(box, rootFields = {}) {
  box.write({
    'package.json': {
      name: 'root',
      private: true,
      workspaces: ['apps/*', 'libs/*'],
      scripts: { release: 'turbo release', dev: 'turbo dev' },
      devDependencies: { turbo: '^2.0.0' },
      ...rootFields,
    },
    'pnpm-workspace.yaml': 'packages:\n  - apps/*\n  - libs/*\n',
    'apps/web/package.json': {
      name: '@acme/web',
      scripts: { dev: 'vite --host', build: 'vite build' },
      dependencies: { '@acme/ui': 'workspace:*', react: '^19.0.0' },
      devDependencies: { vite: '^8.0.0' },
    },
    'apps/web/src/main.ts': '',
    'apps/api/package.json': { name: 'api', scripts: { serve: 'node .' }, dependencies: { fastify: '^5.0.0' } },
    'libs/ui/package.json': { name: '@acme/ui', scripts: { story: 'x' }, dependencies: { '@acme/core': '*' } },
    'libs/core/package.json': { name: '@acme/core', scripts: { bench: 'x' } },
  });
  return box.addTool('turbo', '', { description: 'Runs tasks' }).addTool('vite', '', {}, 'apps/web');
}

/** `line` is cut at spaces, so a final space starts a new word. */
export async function routed(box, line, directory = '.', overrides = {}) {
  const [launcher, ...words] = Array.isArray(line) ? line : line.split(' ');
  const context = contextIn(box, { cwd: join(box.project, directory), ...overrides });
  return { ...(await route(launcher, words, context)), notes: context.notes.join('\n') };
}

/** The values offered, or only those of one group. */
export async function offered(box, line, { from, group, ...overrides } = {}) {
  const { answer } = await routed(box, line, from, overrides);
  return answer.candidates.filter((item) => !group || item.group === group).map(({ value }) => value);
}

/** The tool that is asked, as `directory: tool words`, or `undefined`. */
export async function asked(box, line, directory) {
  const { tool, words, cwd } = await routed(box, line, directory);
  return tool && `${relative(box.project, cwd) || '.'}: ${[tool.name, ...words].join(' ')}`;
}
