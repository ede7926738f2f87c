import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { offered, routed } from './support.js';

// An ES module with a peer dependency: it needs Yarn's loader and its virtual path to start at all.
const TOOL = `#!/usr/bin/env node
import { word } from 'peer';
console.log(word + '\\n:4');
`;

function installed(yarnrc, files = {}) {
  const box = sandbox({ yarn: 'berry' }).write({
    'package.json': {
      dependencies: { zipped: 'file:./zipped', peer: 'file:./peer', mute: 'file:./mute' },
      scripts: { go: 'zt' },
    },
    'zipped/package.json': {
      name: 'zipped',
      version: '1.0.0',
      description: 'Lives in an archive',
      type: 'module',
      bin: { zt: 'cli.js' },
      peerDependencies: { peer: '*' },
      tab: { protocol: 'complete' },
    },
    'zipped/cli.js': TOOL,
    'peer/package.json': { name: 'peer', version: '1.0.0', type: 'module', main: 'index.js' },
    'peer/index.js': "export const word = 'hello';",
    'mute/package.json': { name: 'mute', version: '1.0.0', bin: 'cli.js' },
    'mute/cli.js': "require('./flags');",
    'mute/flags.js': "require('node:util').parseArgs({ options: { quietly: { type: 'boolean' } } });",
    'src/a.js': '',
    'yarn.lock': '',
    '.yarnrc.yml': `enableTelemetry: false\nenableNetwork: false\n${yarnrc}`,
    ...files,
  });
  const { status, stdout } = box.run('yarn', ['install']);
  expect(status, stdout).toBe(0);
  return box;
}

test.each(['', 'pnpEnableInlining: false\ncompressionLevel: 9\nenableGlobalCache: false\n'])(
  "a Plug'n'Play project's tools are listed and complete themselves, with %j",
  async (yarnrc) => {
    const box = installed(yarnrc);
    const { answer } = await routed(box, 'yarn z', 'src');
    expect(answer.candidates).toEqual([{ value: 'zt', description: 'Lives in an archive', group: 'tools' }]);
    const before = box.snapshot();
    expect(box.values(['yarn', 'go', ''])).toEqual(['hello']);
    expect(box.values(['yarn', 'mute', '--'])).toEqual(['--quietly']);
    expect(box.tab(['list']).stdout).toMatch(/^mute +1\.0\.0 +source[^]*^zt +1\.0\.0/m);
    expect(box.snapshot()).toEqual(before);
  },
);

test("an indirect dependency has its name and its installed version under Plug'n'Play", async () => {
  const box = installed('', {
    'peer/package.json': { name: 'peer', version: '1.0.0', dependencies: { twine: 'file:./twine' } },
    'peer/twine/package.json': { name: 'twine', version: '3.1.0' },
  });
  expect(await offered(box, 'yarn why tw')).toEqual(['twine']);
  expect(await offered(box, 'yarn up twine@3')).toEqual(['twine@3.1.0']);
});

test.each(['bubblewrap', 'nothing'])('under %s, a tool that must make a cache gets a throw-away one', (sandboxName) => {
  const cli = `const fs = require('fs'), cache = require('pnpapi').getPackageInformation(require('pnpapi').topLevel).packageLocation + 'node_modules/.cache/x';
    fs.mkdirSync(cache, { recursive: true }); fs.copyFileSync(process.env.NODE_OPTIONS.match(/[^"]+pnp.cjs/)[0], cache + '/copy');
    if (process.argv.includes('--help') && fs.existsSync(cache + '/copy')) console.log('Options:\\n  --cached  Yes\\n  --other  No');`;
  const box = installed('', { 'mute/cli.js': cli }).confineBy(sandboxName);
  const before = box.snapshot();
  expect(box.values(['yarn', 'mute', '--c'])).toEqual(['--cached']);
  expect(box.snapshot()).toEqual(before);
});

test("`tab explain` says so of a tool that does not start under Plug'n'Play", () => {
  const box = installed('', { 'mute/cli.js': "if (process.argv.includes('--help')) require('undeclared');" });
  expect(box.run('yarn', ['mute', '--help']).status).not.toBe(0);
  expect(box.tab(['explain', 'yarn mute --x']).stdout).toMatch(/under Plug'n'Play[^]*yarn mute --help/);
});

test('a damaged package map is never run, costs only the tools, and is named', async () => {
  const box = sandbox().write({
    'package.json': { packageManager: 'yarn@4.0.0', scripts: { go: 'x' } },
    '.pnp.cjs': 'throw new Error()',
  });
  expect(await offered(box, 'yarn run ')).toEqual(['go']);
  expect((await routed(box, 'yarn run ')).notes).toMatch(/\.pnp\.cjs cannot be read.*no package map/);
});
