import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PRINTS_HELP, project } from './harness.js';

const PAGE = 'Usage: demo\n\nOptions:\n  --first  A flag\n';
const PRINTS_FILE = `'--help'; console.log(fs.readFileSync(__dirname + '/' + ['page', 'txt'].join('.'), 'utf8'))`;

/** A second project beside the first, with a copy of its install. */
function copyOf(box, name = 'second') {
  const cwd = join(box.root, name);
  cpSync(box.project, cwd, { recursive: true, verbatimSymlinks: true });
  return { cwd };
}

test('a second project with the same version is warm at once, in any layout', async () => {
  const box = project().tool('demo', PRINTS_HELP);
  await box.ask('demo ');
  const stored = join(box.root, 'other/node_modules/.pnpm/demo@1.0.0/node_modules/demo');
  cpSync(join(box.project, 'node_modules/demo'), stored, { recursive: true });
  box.linkTool('demo', join(stored, 'cli.js'), '../other');
  expect(await box.offered('demo b', copyOf(box))).toEqual(['build']);
  expect(await box.offered('demo b', { cwd: join(box.root, 'other') })).toEqual(['build']);
  expect(box.runs()).toHaveLength(1);
});

test('a patched copy gets its own help, even where the patch is in a file that no evidence led to', async () => {
  const box = project().tool('demo', PRINTS_FILE).write({ 'node_modules/demo/page.txt': PAGE });
  const second = copyOf(box);
  box.write({ [join(second.cwd, 'node_modules/demo/page.txt')]: PAGE.replace('first', 'fixed') });
  expect([await box.offered('demo --f'), await box.offered('demo --f', second)]).toEqual([['--first'], ['--fixed']]);
});

test('a tool that drives a peer follows the version of that peer', async () => {
  const source = `'--help'; console.log(${JSON.stringify(PAGE)} + '  --v' + require(['engine', 'package.json'].join('/')).version + '  New')`;
  const box = project().tool('demo', source, { peerDependencies: { engine: '*' } });
  const withEngine = (version) => box.write({ 'node_modules/engine/package.json': { version } }).offered('demo --v');
  expect([await withEngine('4'), await withEngine('5')]).toEqual([['--v4'], ['--v5']]);
});

test("a workspace's own tool is not shared between worktrees", async () => {
  const box = project().write({
    'cli/package.json': { name: 'demo', version: '0.0.0' },
    'cli/cli.js': `#!/usr/bin/env node\nrequire('util').parseArgs({ strict: false }); '--help'; console.log(require('fs').readFileSync(__dirname + '/../page', 'utf8'))`,
    page: PAGE,
  });
  const second = copyOf(box.linkTool('demo', join(box.project, 'cli/cli.js')));
  box.write({ [join(second.cwd, 'page')]: PAGE.replace('first', 'fixed') });
  expect([await box.offered('demo --f'), await box.offered('demo --f', second)]).toEqual([['--first'], ['--fixed']]);
});
