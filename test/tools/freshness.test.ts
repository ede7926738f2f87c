import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toolsSettled } from '../../src/cache/pending.js';
import { CAN_CONFINE, HELP, later, PRINTS_HELP, project } from './harness.js';

const helpWith = (commands) => `if (args.includes('--help')) console.log(${JSON.stringify(HELP)} + ${commands});`;

/** What a TAB offers once the TAB before it has finished its work. */
async function offeredNext(box, line, overrides) {
  await box.ask(line, overrides);
  await toolsSettled();
  return box.offered(line, overrides);
}

function workspaceTool(files) {
  const box = project().write({
    'packages/demo/package.json': { name: 'demo', bin: 'cli.js', dependencies: { commander: '*' } },
    'packages/demo/cli.js': `#!/usr/bin/env node
      const args = process.argv.slice(2), parse = () => require('commander');
      ${helpWith("require('./more.js')")}`,
    ...files,
  });
  return box.linkTool('demo', join(box.project, 'packages/demo/cli.js'));
}

test("a workspace's own tool shows a new command as soon as a file that it imports has changed", async () => {
  const box = workspaceTool({ 'packages/demo/more.js': "module.exports = '';" });
  expect(await box.offered('demo ')).toEqual(['build', 'serve']);
  box.write({ 'packages/demo/more.js': "module.exports = '  deploy           Send it';" });
  expect(await box.offered('demo ')).toEqual(['build', 'serve', 'deploy']);
});

test('and after half a minute, when the change is in a file that it only reads', async () => {
  const box = workspaceTool({
    'packages/demo/more.js': "module.exports = require('fs').readFileSync(__dirname + '/more.txt', 'utf8');",
    'packages/demo/more.txt': '',
  });
  await box.ask('demo ');
  box.write({ 'packages/demo/more.txt': '  deploy           Send it' });
  expect(await offeredNext(box, 'demo d')).toEqual([]);
  later(31_000);
  expect(await offeredNext(box, 'demo d')).toEqual(['deploy']);
});

test("another project's answer is served at once, and then replaced by that of this project's plugins", async () => {
  const plugins = `fs.readdirSync(__dirname + '/..').filter((name) => name.startsWith('plugin-'))
    .map((name) => '  ' + name.slice(7).padEnd(17) + 'From a plugin').join('\\n')`;
  const box = project();
  for (const [directory, plugin] of Object.entries({ one: 'lint', two: 'docs' })) {
    box.addTool('demo', `const args = process.argv, fs = require('fs'); ${helpWith(plugins)}`, {}, directory);
    box.write({ [`${directory}/node_modules/plugin-${plugin}/package.json`]: {} });
  }
  const [one, two] = ['one', 'two'].map((name) => ({ cwd: join(box.project, name) }));
  expect(await box.offered('demo ', one)).toEqual(['build', 'serve', 'lint']);
  expect(await box.offered('demo ', two)).toEqual(['build', 'serve', 'lint']);
  expect(await offeredNext(box, 'demo ', two)).toEqual(['build', 'serve', 'docs']);
  expect(await box.offered('demo ', one)).toEqual(['build', 'serve', 'lint']);
});

test.each(['.package-lock.json', '.pnpm/lock.yaml', '.yarn-state.yml', '.yarn-integrity', '../bun.lock'])(
  'the upgrade of a plugin shows, when %s records it',
  async (record) => {
    const box = project().tool('demo', helpWith("fs.readFileSync(__dirname + '/../plugin/commands', 'utf8')"));
    const install = (version, commands) =>
      box.write({ [`node_modules/${record}`]: `plugin@${version}`, 'node_modules/plugin/commands': commands });
    expect(await install('1.0.1', '').offered('demo d')).toEqual([]);
    expect(await offeredNext(install('1.0.2', '  deploy           Send it'), 'demo d')).toEqual(['deploy']);
  },
);

test.each([
  ['a crash', "require('./not-yet-installed')"],
  ['a full disk', "console.error('Error: ENOSPC: no space left on device, write'); process.exitCode = 1"],
  ['an error', 'process.exitCode = 1'],
])('help that %s cut short is served, and read again', async (_, ending) => {
  const box = project();
  const broken = join(box.root, 'broken');
  const start = JSON.stringify(HELP.slice(0, HELP.indexOf('  serve')));
  box.tool('demo', `if (fs.existsSync('${broken}')) { console.log(${start}); ${ending} } else ${PRINTS_HELP}`);
  box.write({ [broken]: '' });
  expect(await box.offered('demo ')).toEqual(['build']);
  box.run('rm', [broken]);
  expect(await offeredNext(box, 'demo ')).toEqual(['build', 'serve']);
});

test('help that was read while an install went on is read again', async () => {
  const box = project();
  const record = join(box.project, 'node_modules/.package-lock.json');
  box.tool('demo', `if (!fs.existsSync('${record}')) record('${record}', '{}'); ${PRINTS_HELP}`);
  await offeredNext(box, 'demo ');
  await offeredNext(box, 'demo ');
  expect(box.commands()).toEqual(['--help', '--help']);
});

test('raising toolMs tries a tool that timed out again at once', async () => {
  const box = project();
  const slow = join(box.root, 'slow');
  box.tool('demo', `if (fs.existsSync('${slow}')) setInterval(() => {}, 1000); else ${PRINTS_HELP}`);
  box.write({ [slow]: '' });
  expect(await box.offered('demo ', { settings: { toolMs: 300 } })).toEqual([]);
  box.run('rm', [slow]);
  expect(await box.offered('demo ', { settings: { toolMs: 300 } })).toEqual([]);
  expect(await box.offered('demo ')).toEqual(['build', 'serve']);
});

test("a change to an overlay's variables takes effect at once", async () => {
  const box = project().tool('demo', helpWith("'  ' + process.env.EXTRA + '             One more'"));
  for (const EXTRA of ['lint', 'docs']) {
    box.write({ [join(box.home, '.config/tab/specs/demo.json')]: { version: 1, overlay: { env: { EXTRA } } } });
    expect(await box.offered('demo ')).toEqual(['build', 'serve', EXTRA]);
  }
});

test.runIf(CAN_CONFINE)('a first TAB beyond the first word runs a protocol tool once', async () => {
  const { values, notes } = await project({ confined: true }).fixture('fx-tab-cac').ask('fx-tab-cac db mi');
  expect(values).toEqual(['migrate']);
  expect(notes.match(/^(?:Running|Asking) /gm)).toHaveLength(1);
});
