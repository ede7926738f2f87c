import { once } from 'node:events';
import { mkdirSync, readdirSync, renameSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { toolsSettled } from '../../src/cache/pending.js';
import { checkConfinement } from '../../src/cli/setup/doctor/confinement.js';
import { findTool } from '../../src/project/bins.js';
import { listFromTool } from '../../src/tools/ask.js';
import { contextIn } from '../support/fixtures.js';
import { processesOf } from '../support/processes.js';
import { findProgram } from '../support/system.js';
import { CAN_CONFINE, eventually, HELP, later, PRINTS_HELP, project } from './harness.js';

const confined = () => project({ confined: true });

/** Lists the words of `tasks.config.js` as its commands, and says nothing without that file. */
const NEEDS_CONFIG = `const tasks = require(process.cwd() + '/tasks.config.js');
  if (args.includes('--help')) console.log('Usage: demo <command>\\n\\nCommands:\\n' + tasks.map((name) => '  ' + name + '  A task\\n').join(''));`;
const config = (...tasks) => ({ 'tasks.config.js': `module.exports = ${JSON.stringify(tasks)}` });
const ONLY_DEV = `if (args.join(' ') !== 'dev --help') process.exit(1); console.log('Usage: demo dev\\n\\nOptions:\\n  --port <n>  Port')`;

async function listening(...where) {
  const server = createServer((socket) => socket.end(String(++server.reached)));
  server.reached = 0;
  await once(server.listen(...where), 'listening');
  onTestFinished(() => void server.close());
  return server;
}

describe.runIf(CAN_CONFINE)('under confinement', () => {
  test("a shell script's help changes nothing, connects to nothing, and leaves no process", async () => {
    const server = await listening(0, '127.0.0.1');
    const box = confined().write({ 'kept.txt': 'kept' });
    box.write({
      'node_modules/.bin/demo': `#!/usr/bin/env bash
        touch ${box.project}/made ${box.home}/made; rm ${box.project}/kept.txt
        echo >/dev/tcp/127.0.0.1/${server.address().port}
        BOX=${box.root} setsid sleep 100 &
        touch here ~/there && [ "$1" = --help ] && echo '${HELP}'`,
    });
    const before = box.snapshot();
    expect(await box.offered('demo b')).toEqual(['build']);
    await toolsSettled();
    expect([box.snapshot(), readdirSync(box.home), readdirSync(box.tmp)]).toEqual([before, ['.cache'], []]);
    expect(server.reached).toBe(0);
    await eventually(() => expect(processesOf(box, /sleep 100/)).toEqual([]));
  });

  test.runIf(process.platform === 'linux')(
    'the runtime directory is empty, and a socket elsewhere is covered',
    async () => {
      const box = confined();
      const socket = join(box.home, 'agent');
      await listening(socket);
      box.write({ [join(box.runtime, 'bell')]: '' });
      box.tool(
        'demo',
        `if (!fs.statSync('${socket}').isSocket() && fs.readdirSync('${box.runtime}').length === 0) ${PRINTS_HELP}`,
      );
      expect(await box.offered('demo b')).toEqual(['build']);
    },
  );

  test.each(['home', 'tmp', 'runtime'])('a tool whose store lies in the %s directory runs', async (place) => {
    const box = confined().tool('demo', PRINTS_HELP);
    const [installed, stored] = [join(box.project, 'node_modules/demo'), join(box[place], 'store/demo')];
    mkdirSync(join(stored, '..'));
    renameSync(installed, stored);
    symlinkSync(stored, installed);
    expect(await box.offered('demo b')).toEqual(['build']);
  });

  test('a tool that writes in the room keeps its completion', async () => {
    const box = confined().tool('demo', `fs.writeFileSync('scaffold.js', ''); ${PRINTS_HELP}`);
    await box.ask('demo ');
    expect((await box.ask('demo build --')).notes).toContain('Running `demo build --help`');
  });

  test('a tool that needs its config is asked in the project, read-only and without the environment', async () => {
    const writes = `try { fs.writeFileSync('made', '') } catch {}; if (process.env.TOKEN) process.exit(1);`;
    const box = confined()
      .tool('demo', writes + NEEDS_CONFIG)
      .write(config('compile', 'accounts'));
    const before = box.snapshot();
    expect(await box.offered('demo ', { env: { ...box.env, TOKEN: 'secret' } })).toEqual(['compile', 'accounts']);
    expect(box.snapshot()).toEqual(before);
    expect((await box.write({ 'notes.txt': '' }).ask('demo ')).notes).not.toContain('Running');

    const { values, notes } = await box.write(config('compile', 'deploy')).ask('demo ');
    expect([values, notes.includes('empty temporary directory')]).toEqual([['compile', 'deploy'], false]);
  });

  test('help that was read in a project stays with it, and is renewed behind a TAB when old', async () => {
    const box = confined().tool('demo', NEEDS_CONFIG).write(config('first', 'own'));
    box.write({
      'b/package.json': {},
      'b/tasks.config.js': `module.exports = require('./names.js')`,
      'b/names.js': 'module.exports = ["old"]',
    });
    const inOther = { cwd: join(box.project, 'b'), inDaemon: true };
    expect([await box.offered('demo '), await box.offered('demo o', inOther)]).toEqual([['first', 'own'], ['old']]);
    await toolsSettled();
    box.write({ 'b/names.js': 'module.exports = ["other"]' });
    later(6 * 60_000);
    expect(await box.offered('demo o', inOther)).toEqual(['old']);
    await toolsSettled();
    expect(await box.offered('demo o', { cwd: inOther.cwd })).toEqual(['other']);
  });

  test('a typed subcommand is asked for its help when the top page fails, unless it names a file', async () => {
    const box = confined().tool('demo', ONLY_DEV).write({ 'release.js': '' });
    expect(await box.offered('demo dev --po')).toEqual(['--port']);
    expect((await box.ask('demo release --')).notes).not.toContain('release');
  });

  test('a listing command runs in the project, and again when a watched file changes', async () => {
    const box = confined().tool('demo', `'--help'; console.log(fs.readFileSync('tasks', 'utf8'))`);
    const list = () =>
      listFromTool(findTool('demo', box.project), ['--tasks'], [join(box.project, 'tasks')], contextIn(box));
    box.write({ tasks: 'styles' });
    expect(await list()).toBe('styles\n');
    box.write({ tasks: 'scripts' });
    expect(await list()).toBe('scripts\n');
  });

  test('a tool that hangs or cannot start is handled as in the room', async () => {
    const box = confined().tool('demo', `'--help'; setInterval(() => {}, 1000)`);
    box.write({ 'node_modules/.bin/broken': '#!/no/such/interpreter\n--help' });
    expect((await box.ask('demo ', { settings: { toolMs: 200 } })).notes).toContain('passed the time limit');
    expect((await box.ask('broken ')).notes).toContain('could not be run');
    await eventually(() => expect([processesOf(box, /demo/), readdirSync(box.tmp)]).toEqual([[], []]));
  });

  test('the doctor names the means', async () => {
    expect(await checkConfinement(confined().env)).toMatchObject({
      status: 'pass',
      detail: expect.stringContaining('confines'),
    });
  });
});

describe('without confinement', () => {
  test('a tool is not asked in the project, or about an unlisted word, and the notes say what would help', async () => {
    const box = project().tool('demo', NEEDS_CONFIG).write(config('compile'));
    const { values, notes } = await box.ask('demo compile --');
    expect([values, box.commands()]).toEqual([[], ['--help']]);
    expect(notes).toMatch(/In a sandbox .* because bubblewrap failed the self-test \(bwrap: No permissions/);
    expect(await listFromTool(findTool('demo', box.project), ['--tasks'], [], contextIn(box))).toBeUndefined();
    expect(box.runs()).toHaveLength(1);
  });

  test.runIf(process.platform === 'linux')('the doctor says how to get it', async () => {
    const box = project();
    expect(await checkConfinement(box.env)).toMatchObject({
      status: 'warn',
      fix: expect.stringContaining('user namespaces'),
    });
    expect(await checkConfinement({ ...box.env, PATH: box.tmp })).toMatchObject({
      status: 'warn',
      fix: expect.stringContaining('Install perl'),
    });
  });
});

describe.runIf(CAN_CONFINE && process.platform === 'linux')('the self-test refuses a bwrap', () => {
  const real = findProgram('bwrap');
  test.each([
    ['that confines nothing', 'while [ "$1" != -- ]; do shift; done; shift; exec "$@"', 'wrote outside its room'],
    ['that leaves the network on', `exec ${real} "\${@/#--unshare-all/--unshare-pid}"`, 'opened a connection'],
    ['that starts nothing', 'exit 0', 'could not write in its room'],
  ])('%s', async (_, script, problem) => {
    const box = project();
    box.write({ [join(box.bin, 'bwrap')]: `#!/usr/bin/env bash\n${script}\n` });
    expect((await checkConfinement(box.env)).detail).toContain(problem);
  });
});

describe.each([false, CAN_CONFINE])("a package's second bin (confined: %s)", (isConfined) => {
  test.each([
    ['tabd', { dependencies: { tabd: '*' } }],
    ['@bomb.sh/tab', { dependencies: { '@bomb.sh/tab': '*' } }],
    ['tabd', { dependencies: { tabd: '*' }, tab: { protocol: 'tabd' } }],
  ])('that shares a module which imports %s never does its work in the project: %j', async (library, manifest) => {
    const box = project({ confined: isConfined });
    const bin = { demo: 'cli.js', main: 'main.js' };
    box.tool('demo', `require('./shared.js'); fs.writeFileSync('migrated', '')`, { ...manifest, bin });
    box.write({ 'node_modules/demo/shared.js': `exports.load = () => import('${library}')` });
    const before = box.snapshot();
    expect((await box.ask('demo ')).notes).toContain('wrote files in place of an answer');
    expect((await box.ask('demo --')).notes).not.toContain('Running');
    expect(box.snapshot()).toEqual(before);
  });
});

describe('an inferred protocol that needs its project', () => {
  const source = `'ShellCompDirective'; console.log(fs.readFileSync('names', 'utf8') + '\\n:4')`;
  const manifest = { dependencies: { '@bomb.sh/tab': '*' } };

  test.runIf(CAN_CONFINE)('answers the first TAB from one confined run', async () => {
    const { values, notes } = await confined().tool('demo', source, manifest).write({ names: 'start' }).ask('demo s');
    expect([values, notes.match(/Running.*/g)]).toEqual([['start'], [expect.stringContaining('read-only')]]);
  });

  test.runIf(CAN_CONFINE)('is asked with the environment behind the second TAB, and not before', async () => {
    const byEnvironment = `'ShellCompDirective'; console.log((process.env.WORD ?? 'start') + '\\n:4')`;
    const box = confined().tool('demo', byEnvironment, manifest);
    const daemon = { inDaemon: true, env: { ...box.env, WORD: 'stop' } };
    const offered = [];
    while (offered.length < 3) {
      offered.push(...(await box.offered('demo s', daemon)));
      await toolsSettled();
    }
    expect(offered).toEqual(['start', 'start', 'stop']);
  });

  test.each([false, CAN_CONFINE])('gets no unguarded try if a write stopped it (confined: %s)', async (isConfined) => {
    const box = project({ confined: isConfined }).write({ names: 'start' });
    const before = box.tool('demo', `fs.mkdirSync(__dirname + '/../.cache'); ${source}`, manifest).snapshot();
    await box.ask('demo s');
    expect(box.snapshot()).toEqual(before);
  });

  test('gets one try there without confinement, and a bad reply is remembered', async () => {
    expect(await project().tool('demo', source, manifest).write({ names: 'start' }).offered('demo s')).toEqual([
      'start',
    ]);
    const box = project().tool('demo', source, manifest);
    for (const line of ['demo ', 'demo a ', 'demo b ']) await box.ask(line);
    expect(box.runs().filter(({ cwd }) => cwd === box.project)).toHaveLength(1);
  });
});
