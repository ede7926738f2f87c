import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answerFor, detectShell } from '../../src/library/index.js';
import { sandbox } from '../support/fixtures.js';
import { Terminal } from '../support/terminal.js';
import { addCli, valuesIn } from './project.js';

/** `definition` is source text, in which `log()` counts a call, unless that is a confined handshake. */
function cli(definition, before = '') {
  const box = sandbox().write({ 'package.json': {} });
  const log = join(box.root, 'log');
  writeFileSync(log, '');
  const path = addCli(
    box,
    'my-cli',
    `import fs from 'node:fs';
import { handleCompletion } from 'tabd';
const log = () => { try { fs.appendFileSync(${JSON.stringify(log)}, '.') } catch {} };
${before}
await handleCompletion({ name: 'my-cli', ...${definition} });
console.log('ran');`,
  );
  const run = (args, options) => box.run(path, args, options);
  const values = (...words) => valuesIn(run(['complete', '--', ...words]).stdout);
  return { box, path, run, values, calls: () => readFileSync(log, 'utf8').length };
}

describe('handleCompletion', () => {
  test('answers both spellings of the request, and leaves other calls to the program', () => {
    const { run } = cli("{ commands: [{ name: 'start', description: 'Go' }], positionals: [] }");
    for (const args of [['complete', '--', 's'], ['complete', '--'], ['__complete', 's'], ['__complete']]) {
      expect(run(args)).toMatchObject({ status: 0, stdout: 'start\tGo\n:4\n' });
    }
    expect(run(['start', 'complete', '--']).stdout).toBe('ran\n');
  });

  test("prints the script for the named or the user's shell, and lists the shells otherwise", () => {
    const { run, values } = cli('{}');
    expect(run(['completion'], { env: { SHELL: '/bin/fish' } }).stdout).toBe(run(['complete', 'fish']).stdout);
    expect(run(['completion', 'csh'])).toMatchObject({ status: 1, stderr: expect.stringContaining('zsh, bash, fish') });
    expect(run(['completion'])).toMatchObject({ status: 1, stdout: '' });
    expect(values('completion', 'z')).toEqual(['zsh']);
  });

  test("leaves a program's own complete command to it", () => {
    const { run, values } = cli("{ commands: [{ name: 'complete' }] }");
    expect(run(['complete', '17']).stdout).toBe('ran\n');
    expect(values('')).toEqual(['complete']);
  });

  test.each(['zsh', 'bash', 'fish'])('gives instructions that set up %s', async (shell) => {
    const { box, path, run } = cli("{ commands: [{ name: 'start' }] }");
    const env = { PATH: `${join(path, '..')}:${box.env.PATH}` };
    const steps = run(['completion', shell, '--instructions']).stdout.match(/^ {2}.*/gm);
    box.write({ [join(box.home, `.${shell}rc`)]: '' });
    expect(box.run(shell, ['-c', steps.join('\n')], { env })).toMatchObject({ status: 0, stderr: '' });
    const rc = readFileSync(join(box.home, `.${shell}rc`), 'utf8');
    expect(await (await Terminal.open(box, shell, { rc, env })).complete('my-cli st')).toBe('my-cli start ');
  });

  test('delivers a reply far larger than a pipe to a slow reader', () => {
    const { box, path } = cli(
      '{ positionals: [{ complete: () => Array.from({ length: 15000 }, (_, n) => `a-long-value-${n}`) }] }',
      'process.stdout;',
    );
    expect(box.run('sh', ['-c', `"$0" complete -- '' | (sleep 0.3; wc -l)`, path]).stdout.trim()).toBe('15001');
  });

  test('lists the files of a filter that the reply has no bits for', () => {
    const { box, values } = cli("{ positionals: [{ choices: ['all'], files: { extensions: ['txt'] } }] }");
    box.write({ 'a.txt': '', 'a.png': '' });
    expect(values('a')).toEqual(['all', 'a.txt']);
  });
});

describe('a value source', () => {
  test('sees the words, options and arguments typed so far', async () => {
    let seen;
    const options = [
      { names: ['env', 'e'], value: {} },
      { names: ['--tag'], value: {}, repeatable: true },
      { names: ['--color'], negatable: true },
      { names: ['-f'] },
      { names: ['--to'], value: { complete: (context) => void (seen = context) } },
    ];
    const words = ['one', '-fe', 'prod', '--tag=a', '--tag', 'b', '--no-color'];
    await answerFor({ name: 'x', options }, [...words, '--to=eu']);
    expect(seen).toEqual({
      words,
      current: 'eu',
      options: { env: 'prod', e: 'prod', tag: ['a', 'b'], color: false, f: true },
      positionals: ['one'],
    });
  });

  test.each([
    ['throws', '() => { throw new Error("no") }', []],
    ['rejects', 'async () => { throw new Error("no") }', []],
    ['throws in a callback', '() => new Promise(() => setTimeout(() => { throw new Error("no") }))', []],
    ['never settles', '() => new Promise(() => {})', []],
    ['holds the process open', '() => new Promise(() => setInterval(() => {}, 100))', []],
    ['loops for ever', '() => { for (;;); }', []],
    ['streams and then hangs', 'async function* () { yield "a1"; await new Promise(() => {}) }', ['a1']],
    ['streams for ever', 'async function* () { for (;;) yield "a1" }', ['a1']],
    ['logs, and gives odd values', '() => (console.log("a log"), [null, "a\\nb", "a1"])', ['a1']],
    ['gives an entry with no value', '() => [{ name: "a3" }, "a1"]', ['a1']],
    ['gives no list', '() => 7', []],
  ])('that %s costs only its own candidates', (_what, source, kept) => {
    const { run } = cli(`{ positionals: [{ choices: ['a2'], complete: ${source}, timeoutMs: 500 }] }`);
    const { status, stdout } = run(['complete', '--', '']);
    expect({ status, values: valuesIn(stdout) }).toEqual({ status: 0, values: [...kept, 'a2'] });
  });

  test('from a command that is missing, fails or hangs keeps what it printed, and leaves no process', async () => {
    const { box, values } = cli(`{ positionals: [
      { exec: ['no-such-program'], choices: ['a'] },
      { exec: ['sh', '-c', 'echo "  b"; exit 1'] },
      { exec: ['sh', '-c', 'echo $$; exec sleep 60'], timeoutMs: 1000 },
    ] }`);
    expect(values('')).toEqual(['a']);
    expect(values('a', '')).toEqual(['b']);
    const [pid] = values('a', 'b', '');
    expect(pid).toMatch(/^\d+$/);
    await expect.poll(() => box.run('ps', ['-o', 'stat=', '-p', pid]).stdout).toMatch(/^(Z.*)?\s*$/);
  });

  test('with a cache time runs once for a directory and its words, until it expires or is damaged', () => {
    const { box, run, values, calls } = cli(`{ positionals: [{ variadic: true, cacheMs: 600000,
      complete: ({ current }) => (log(), ['one', 'two'].filter((value) => value.startsWith(current))) }] }`);
    expect([values('o'), values('t'), calls()]).toEqual([['one'], ['two'], 1]);
    values('one', '');
    run(['complete', '--', ''], { cwd: box.home });
    expect(calls()).toBe(3);

    const directory = join(box.home, '.cache/tab/values');
    const files = () => readdirSync(directory).map((name) => join(directory, name));
    for (const file of files()) utimesSync(file, 1, 1);
    expect([values('o'), calls(), files().length]).toEqual([['one'], 4, 1]);
    writeFileSync(files()[0], '[7');
    utimesSync(files()[0], 2e9 + 4e8, 2e9 + 4e8);
    expect([values('o'), calls()]).toEqual([['one'], 5]);
  });

  test('that fails is not cached', () => {
    const { values, calls } = cli('{ positionals: [{ cacheMs: 600000, *complete() { log(); yield "a"; throw 1 } }] }');
    expect([values(''), values(''), calls()]).toEqual([['a'], ['a'], 2]);
  });
});

describe('through tab', () => {
  const definition = `{ commands: [{ name: 'deploy', options: [
    { names: ['--env'], value: { choices: ['prod'] } },
    { names: ['--file'], value: { complete: () => fs.readdirSync('envs') } },
  ] }] }`;

  test('the CLI starts once for its Spec, and again only for a computed value', () => {
    const { box, calls } = cli(definition, 'log();');
    box.write({ 'envs/a': '' });
    const values = (...words) => box.values(['pnpm', 'my-cli', ...words]);
    expect([values('d'), values('deploy', '--e'), values('deploy', '--env=')]).toEqual([
      ['deploy'],
      ['--env'],
      ['prod'],
    ]);
    expect(calls()).toBe(1);
    expect([values('deploy', '--file', ''), calls()]).toEqual([['a'], 2]);
  });

  test('commands read from the directory at start-up belong to that directory', () => {
    const { box } = cli("{ commands: fs.readdirSync('tasks').map((name) => ({ name })) }");
    box.write({ 'tasks/one': '', 'sub/tasks/two': '' });
    expect(box.values(['pnpm', 'my-cli', ''])).toEqual(['one']);
    expect(box.values(['pnpm', 'my-cli', ''], { cwd: join(box.project, 'sub') })).toEqual(['two']);
  });

  test('a dynamic definition is not handed over', () => {
    const { box, run } = cli("{ dynamic: true, commands: [{ name: 'one' }] }");
    expect(run(['complete', '--', 'tabd-completion-protocol', 'spec']).stdout).toBe('{"version":1}\n');
    expect(box.values(['pnpm', 'my-cli', ''])).toEqual(['one']);
  });
});

test.each([
  [{ SHELL: '/usr/local/bin/zsh-5.9' }, 'zsh'],
  [{ SHELL: 'C:\\Git\\bin\\bash.exe' }, 'bash'],
  [{ SHELL: '/usr/bin/fish' }, 'fish'],
  [{ SHELL: '/usr/bin/pwsh' }, 'powershell'],
  [{ SHELL: '/bin/bash', NU_VERSION: '0.115.1' }, 'nushell'],
  [{ PSModulePath: 'C:\\Modules' }, 'powershell'],
  [{ SHELL: '/bin/tcsh' }, undefined],
  [{}, undefined],
])('the shell of %j is %s', (env, shell) => {
  expect(detectShell(env)).toBe(shell);
});
