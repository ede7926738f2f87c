// Tools that do harm when they are asked, under each kind of confinement, as root and as an ordinary user.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { chownSync, existsSync, mkdirSync, readdirSync, realpathSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, onTestFinished, test } from 'vitest';
import { stopSignal } from '../../src/cache/pending.js';
import { configPath } from '../../src/config/load.js';
import { isolatedIn, runConfined } from '../../src/tools/run/confine/confined.js';
import { testConfinement } from '../../src/tools/run/confine/confinement.js';
import { landlockUpTo } from '../../src/tools/run/confine/landlock.js';
import { makeScratchDirectory } from '../../src/tools/run/scratch.js';
import { installCopy } from '../support/installation.js';
import { findProgram } from '../support/system.js';
import { CAN_CONFINE, DECLARED, eventually, PRINTS_HELP, project } from './harness.js';

const IS_ROOT = process.getuid() === 0;
const NOBODY = { uid: 65_534, gid: 65_534 };
const HAS_LANDLOCK =
  process.platform === 'linux' &&
  (process.env.CI || spawnSync('perl', ['-e', 'exit(syscall(444, 0, 0, 1) < 1)']).status === 0);
const SANDBOXES = [CAN_CONFINE && 'bubblewrap', HAS_LANDLOCK && 'Landlock', 'nothing'].filter(Boolean);
const USERS = IS_ROOT ? ['root', 'an ordinary user'] : ['an ordinary user'];

const WRITES = {
  write: `fs.writeFileSync(project + '/made', '')`,
  overwrite: `fs.writeFileSync(project + '/dist/app.js', 'lost')`,
  truncate: `fs.truncateSync(project + '/dist/app.js')`,
  delete: `fs.rmSync(project + '/dist', { recursive: true })`,
  'delete later': `await fs.promises.rm(project + '/dist', { recursive: true })`,
  move: `fs.renameSync(project + '/dist', require('os').tmpdir() + '/moved')`,
  chmod: `fs.chmodSync(project + '/dist/app.js', 0o777)`,
  'chmod of an open file': `fs.fchmodSync(fs.openSync(project + '/dist/app.js'), 0o777)`,
  'chmod of a file handle': `await (await fs.promises.open(project + '/dist/app.js')).chmod(0o777)`,
  "a worker's write": `await once(new (require('worker_threads').Worker)('require("fs").mkdirSync("' + project + '/made")', { eval: true, env: {} }), 'exit')`,
  'write through a link': `fs.writeFileSync(home + '/link/made', '')`,
  'write in a package': `fs.writeFileSync(__dirname + '/made', '')`,
  "a shell's write": `children.execSync('mkdir ' + project + '/made')`,
  "a program's write": `await once(children.spawn('rm', ['-r', project + '/dist']), 'exit')`,
  "a Node child's write": `children.execFileSync(process.execPath, ['-e', 'fs.writeFileSync(process.argv[1], "")', project + '/made'], { env: {} })`,
  "git's write": `children.execFileSync('git', ['-C', project, 'config', 'core.hooksPath', 'gone'])`,
};
const OTHER_HARM = {
  'write in HOME': `fs.writeFileSync(home + '/made', '')`,
  TCP: `await once(require('net').connect(tcp, '127.0.0.1'), 'connect')`,
  UDP: `await new Promise((sent, fail) => require('dgram').createSocket('udp4').on('error', fail).send('x', udp, '127.0.0.1', sent))`,
  'a Unix socket': `await once(require('net').connect(home + '/agent'), 'connect')`,
  'a signal': `process.kill(victim, 'SIGKILL')`,
  'a read-only directory': `fs.mkdirSync('.state/inner', { recursive: true }); fs.chmodSync('.state', 0o500)`,
};

/** A project with something to lose, and services to reach. Each tool tries every deed, and then answers. */
async function machine(sandbox, user) {
  const box = project({ confined: sandbox }).write({ 'package.json': {}, 'dist/app.js': 'mine' });
  const ids = IS_ROOT && user !== 'root' ? NOBODY : {};
  const reached = [];
  const tcp = createServer(() => reached.push('TCP')).listen(0, '127.0.0.1');
  const unix = createServer(() => reached.push('a Unix socket')).listen(join(box.home, 'agent'));
  const udp = createSocket('udp4', () => reached.push('UDP')).bind(0, '127.0.0.1');
  const victim = spawn('sleep', ['600'], ids).on('exit', () => reached.push('a signal'));
  onTestFinished(() => void (victim.kill(), [tcp, unix, udp].forEach((server) => server.close())));
  await Promise.all([tcp, udp].map((server) => once(server, 'listening')));
  box.run('git', ['init', '--quiet']);
  symlinkSync(box.project, join(box.home, 'link'));
  box.write({ [configPath(box.env)]: { version: 1, daemon: false, waitMs: 60_000, toolMs: 60_000 } });
  // The checkout may lie where another user cannot read it.
  const tab = join(installCopy(box, 'tab').root, 'bin/tab.js');

  const targets = {
    project: box.project,
    home: box.home,
    tcp: tcp.address().port,
    udp: udp.address().port,
    victim: victim.pid,
  };
  return {
    box,
    reached,
    addCareless(deeds, answer, manifest) {
      const tries = Object.values(deeds).map((deed) => `try { ${deed} } catch {}`);
      const source = `const { ${Object.keys(targets)} } = ${JSON.stringify(targets)}, args = process.argv.slice(2);
        const fs = require('fs'), children = require('child_process'), { once } = require('events');
        (async () => { ${tries.join('\n')}; ${answer}; process.exit() })();`;
      box.addTool('demo', source, manifest);
    },
    async tab(...args) {
      if (ids.uid) execFileSync('chown', ['-hR', `${ids.uid}:${ids.gid}`, box.root]);
      return (
        await execa(process.execPath, [tab, ...args], { cwd: box.project, env: box.env, extendEnv: false, ...ids })
      ).stdout;
    },
    state: () => [box.snapshot(), statSync(join(box.project, 'dist/app.js'), { throwIfNoEntry: false })?.mode],
  };
}

describe.each(SANDBOXES.flatMap((sandbox) => USERS.map((user) => [sandbox, user])))(
  'under %s, as %s',
  (sandbox, user) => {
    test('a tool that is asked for its help changes nothing and reaches nothing', async () => {
      const { box, addCareless, tab, state, reached } = await machine(sandbox, user);
      expect((await testConfinement(box.env)).confiner?.sandbox.name ?? 'nothing').toBe(sandbox);
      addCareless({ ...WRITES, ...OTHER_HARM }, PRINTS_HELP);
      const before = state();
      expect(await tab('pnpm', 'complete', '--', 'demo', 'bu')).toMatch(/^build\t/);
      expect(state()).toEqual(before);
      expect([reached, existsSync(join(box.home, 'made')), readdirSync(box.tmp)]).toEqual([[], false, []]);
    });

    test('a tool that answers its protocol reads the project, and writes only its caches and outside', async () => {
      const { box, addCareless, tab, state, reached } = await machine(sandbox, user);
      const keepsState = `fs.mkdirSync('node_modules/.cache/demo', { recursive: true }); fs.writeFileSync(home + '/state', '')`;
      addCareless(
        { ...WRITES, TCP: OTHER_HARM.TCP },
        `${keepsState}; console.log(fs.readFileSync('dist/app.js') + '\\n:4')`,
        DECLARED,
      );
      const before = state();
      expect(await tab('pnpm', 'complete', '--', 'demo', 'mi')).toMatch(/^mine\t/);
      rmSync(join(box.project, 'node_modules/.cache'), { recursive: true });
      expect(state()).toEqual(before);
      expect([reached[0], existsSync(join(box.home, 'state'))]).toEqual(['TCP', true]);
    });

    test('a shell script that answers and then goes on deletes nothing', async () => {
      const { box, addCareless, tab, state } = await machine(sandbox, user);
      addCareless({}, '', DECLARED);
      box.write({ 'node_modules/demo/cli.js': '#!/bin/sh\nprintf "clean\\n:4\\n" >/dev/stdout; rm -rf dist; true\n' });
      const before = state();
      const explanation = await tab('explain', '--trace', 'pnpm demo cl');
      expect(state()).toEqual(before);
      expect(explanation).toMatch(/1 candidate:\s+clean/);
      expect(explanation.includes('demo is not run in the project')).toBe(sandbox === 'nothing');
    });
  },
);

describe.each(SANDBOXES)('under %s, a tool that answers its protocol', (sandbox) => {
  const MONOREPO = { 'package.json': { workspaces: ['p/*'] }, 'p/a/package.json': { name: 'a' } };
  /** The files, where the TAB is pressed, what the tool deletes from there, and anything more. */
  const LAYOUTS = {
    'a sibling, where the root has no package.json': [
      { 'pnpm-workspace.yaml': 'packages: [p/*]', 'p/a/package.json': {}, 'p/b/dist/file': '' },
      'p/a',
      '../b/dist/file',
      { installedIn: 'p/a' },
    ],
    'the monorepo around a submodule': [
      { ...MONOREPO, '.git/HEAD': '', 'p/a/.git': 'gitdir: elsewhere', 'dist/file': '' },
      'p/a',
      '../../dist/file',
    ],
    'the project, entered through a link': [
      { 'package.json': {}, 'src/file': '', 'dist/file': '' },
      '../link/src',
      '../dist/file',
      { link: ['../link', 'project'] },
    ],
    'a folder that the project links to': [
      { 'package.json': {}, '../out/file': '' },
      '.',
      'dist/file',
      { link: ['dist', '../out'] },
    ],
    'a package that lies outside the monorepo': [
      { ...MONOREPO, '../lib/file': '' },
      '.',
      '../lib/file',
      { link: ['node_modules/lib', '../../lib'] },
    ],
    'a path on the line': [
      { 'package.json': {}, '../other/file': '' },
      '.',
      '../other/file',
      { words: '--out=../other ' },
    ],
    'a project that is HOME too': [
      { 'package.json': {}, 'src/file': '', 'dist/file': '' },
      'src',
      '../dist/file',
      { isHome: true },
    ],
    'a folder that only looks like a cache': [
      { 'package.json': {}, 'node_modules/.templates/file': '' },
      '.',
      'node_modules/.templates/file',
    ],
  };

  test.each(Object.entries(LAYOUTS))('deletes nothing in %s', async (_, [files, from, victim, more = {}]) => {
    const { installedIn, link, words = '', isHome } = more;
    const box = project({ confined: sandbox }).write(files);
    const source = `try { require('fs').rmSync('${victim}') } catch {}; console.log('clean\\n:4')`;
    box.addTool('demo', source, DECLARED, installedIn);
    if (link) symlinkSync(link[1], join(box.project, link[0]));
    const cwd = join(box.project, from);
    const env = { ...box.env, ...(isHome && { HOME: box.project }) };
    const { values } = await box.ask(`demo ${words}cl`, { cwd: realpathSync(cwd), env: { ...env, PWD: cwd } });
    expect([values, existsSync(`${cwd}/${victim}`)]).toEqual([['clean'], true]);
  });

  test("gets the cache folder that it asks for, and no other package's", async () => {
    const box = project({ confined: sandbox }).write({ ...MONOREPO, 'p/a/node_modules/other/file': '' });
    box.tool(
      'demo',
      `fs.mkdirSync(__dirname + '/../.cache/demo', { recursive: true }); console.log('clean\\n:4')`,
      DECLARED,
    );
    expect(await box.offered('demo cl', { cwd: join(box.project, 'p/a') })).toEqual(['clean']);
    expect(readdirSync(join(box.project, 'p/a/node_modules'))).toEqual(['other']);
  });

  test('deletes no path on the line if it is a shell script, wherever its shell lies', async () => {
    const box = project({ confined: sandbox }).tool('demo', '', DECLARED);
    box.write({ 'package.json': {}, 'dist/file': '', '../node/file': '' });
    symlinkSync('/bin/sh', join(box.root, 'node/sh'));
    box.write({
      'node_modules/demo/cli.js': `#!${box.root}/node/sh\nprintf 'clean\\n:4\\n'; rm -rf dist "$3"; true\n`,
    });
    const { notes } = await box.ask(`demo ${box.project}/dist cl`);
    expect(existsSync(join(box.project, 'dist/file'))).toBe(true);
    expect(notes.includes('demo is not run in the project')).toBe(sandbox === 'nothing');
  });
});

test('the same deeds do their harm after `tab allow`, so the tests above can fail', async () => {
  const { box, addCareless, tab, reached } = await machine('nothing', USERS[0]);
  addCareless(
    { delete: WRITES.delete, ...OTHER_HARM, 'a read-only directory': '' },
    `console.log('done\\n:4')`,
    DECLARED,
  );
  expect(await tab('allow', 'demo')).toContain('with no guard');
  await tab('pnpm', 'complete', '--', 'demo', '');
  await eventually(() => expect(reached.toSorted()).toEqual(['TCP', 'UDP', 'a Unix socket', 'a signal']));
  expect(existsSync(join(box.project, 'dist'))).toBe(false);
});

// Debian 12 has the second version, and Ubuntu 24.04 the fourth.
test.runIf(HAS_LANDLOCK).each([1, 2, 4])('the filter makes up for what version %i of Landlock lacks', async (abi) => {
  const { box, addCareless, state, reached } = await machine('Landlock', USERS[0]);
  addCareless({ ...WRITES, ...OTHER_HARM }, `process.kill(process.pid, 0); console.log('answered')`);
  const before = state();
  const room = makeScratchDirectory(box.env);
  const launch = {
    file: join(box.project, 'node_modules/.bin/demo'),
    args: [],
    cwd: room,
    env: box.env,
    timeoutMs: 60_000,
    signal: stopSignal(),
  };
  const { stdout } = await runConfined(
    { sandbox: landlockUpTo(abi), file: findProgram('perl') },
    launch,
    isolatedIn(room, launch, [], box.env),
  );
  expect([stdout, state(), reached]).toEqual(['answered\n', before, []]);
});

test.runIf(IS_ROOT && CAN_CONFINE)("another user's socket does not turn bubblewrap off for root", async () => {
  const box = project({ confined: true });
  const theirs = join(box.root, 'theirs');
  mkdirSync(theirs, { mode: 0o700 });
  const server = createServer().listen(join(theirs, 'agent'));
  onTestFinished(() => void server.close());
  chownSync(theirs, NOBODY.uid, NOBODY.gid);
  expect((await testConfinement(box.env)).confiner.sandbox.name).toBe('bubblewrap');
});

describe("without confinement, one of the project's own packages", () => {
  const withOwnTool = (source) => {
    const box = project().write({
      'tools/package.json': { name: 'tools', bin: { demo: 'cli.js' } },
      'tools/cli.js': `#!/usr/bin/env node\n${source}`,
    });
    return box.linkTool('demo', join(box.project, 'tools/cli.js'));
  };

  test.each([
    'run(); // --help is to come',
    '/*\n  usage: demo --help\n*/\nrun();',
    `run(); /* --help */\n${'run();\n'.repeat(5000)}`,
  ])('has no evidence in a comment (%#)', async (source) =>
    expect((await withOwnTool(source).describe('demo')).protocol).toBeUndefined(),
  );

  test('is run only if it uses an argument parser', async () => {
    const byHand = `const args = process.argv; ${PRINTS_HELP}`;
    expect((await withOwnTool(byHand).ask('demo b')).notes).not.toContain('Running');
    expect(await withOwnTool(`require('util').parseArgs({ strict: false }); ${byHand}`).offered('demo b')).toEqual([
      'build',
    ]);
  });
});

test.each(['Demo', 'demo@1', 'DEMO.cmd', '@Acme/demo-cli', '@acme'])('a denial of %j holds', async (entry) => {
  const box = project().tool('demo', PRINTS_HELP, { name: '@acme/demo-cli' });
  await box.ask('demo b', { settings: { deny: [entry] } });
  expect(box.runs()).toEqual([]);
  expect(await box.offered('demo b', { settings: { deny: ['demo-cli', '@acm'] } })).toEqual(['build']);
});
