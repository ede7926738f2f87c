import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FILES, LINES, SPEC } from '../../library/example-spec.js';
import { withPacked } from '../../library/packed.js';
import { addCli, corpusProgram } from '../../library/project.js';
import { hostileSetups, tripped } from '../../shells/hostile.js';
import { sandbox as bareSandbox } from '../../support/fixtures.js';
import { PROMPT, SHELL_DRIVERS, Terminal } from '../../support/terminal.js';

const SOURCED = { bash: 'completions/my-cli.bash', zsh: 'completions/_my-cli', fish: 'completions/my-cli.fish' };

const sandbox = () => withPacked(bareSandbox());

function generated(spec = SPEC) {
  const box = sandbox().write({ ...FILES, 'spec.json': { version: 1, spec } });
  expect(box.tab(['generate', 'spec.json'])).toMatchObject({ status: 0, stderr: '' });
  return box;
}

describe.each(Object.entries(SOURCED))('in %s', (shell, file) => {
  const rc = `${SHELL_DRIVERS[shell].completionSystem}\nsource ${file}`;

  test('a generated file completes every part of a Spec, with no other program on PATH', async () => {
    const box = generated();
    const emptyPath = shell === 'fish' ? 'set PATH /nowhere' : 'PATH=/nowhere';
    const terminal = await Terminal.open(box, shell, { rc: `${rc}\n${emptyPath}` });
    const lines = {};
    for (const typed of Object.keys(LINES)) lines[typed] = await terminal.complete(typed);
    expect(lines).toEqual(LINES);
    expect(await terminal.menu('my-cli --', 'Config file')).toContain("It's 100% $loud");
    expect(await terminal.menu('my-cli pick --size ', 'large')).toMatch(/small\s+medium\s+large/);
    await terminal.complete('my-cli deploy "$(: > x)" --tag \\$');
    expect(existsSync(join(box.project, 'x'))).toBe(false);
  });

  test('a value with a source is asked of the program, by the path that was typed', async () => {
    const box = generated({ name: 'my-cli', positionals: [{ source: 'program', variadic: true }] });
    box.write({
      'my bin/my-cli': `#!/bin/sh
case "$*" in
  'complete -- b') printf 'branch one\\tA branch\\nother\\n:4\\n' ;;
  'complete -- ext a') printf 'json\\n:8\\n' ;;
  'complete -- dir ') printf 'docs\\n:16\\n' ;;
  *) printf ':0\\n' ;;
esac`,
      'docs/api/index.md': '',
    });
    const terminal = await Terminal.open(box, shell, { rc });
    const program = './my\\ bin/my-cli';
    expect(await terminal.complete(`${program} b`)).toBe(`${program} branch\\ one `);
    expect(await terminal.complete(`${program} ext a`)).toBe(`${program} ext app.json `);
    expect(await terminal.complete(`${program} dir `)).toBe(`${program} dir api/`);
    expect(await terminal.complete(`${program} note`)).toBe(`${program} notes.txt `);
  });

  test("a command's lines are values, kept for their cache time in one directory", async () => {
    const logged = (script) => ['sh', '-c', `printf . >> "$HOME/runs"; ${script}`];
    const branch = {
      exec: logged(`printf '  main\\tThe trunk\\nit'"'"'s new\\n'`),
      cacheMs: 600_000,
      choices: ['mine'],
    };
    const options = [
      { names: ['--branch'], value: { ...branch, separator: ',' } },
      { names: ['--fails'], value: { exec: logged('echo early; exit 1'), cacheMs: 600_000 } },
      { names: ['--missing'], value: { exec: ['no-such-program'], choices: ['left'] } },
    ];
    const box = generated({ name: 'my-cli', options });
    const runs = () => readFileSync(join(box.home, 'runs'), 'utf8').length;
    const terminal = await Terminal.open(box, shell, { rc });
    expect(await terminal.complete('my-cli --branch ma')).toBe('my-cli --branch main ');
    expect(await terminal.complete('my-cli --branch=mine,i')).toBe("my-cli --branch=mine,it\\'s\\ new ");
    expect(await terminal.menu('my-cli --branch m', 'The trunk')).toContain('mine');
    expect(runs()).toBe(1);

    const cache = join(box.home, '.cache/tab/generated');
    const [file] = readdirSync(cache).map((name) => join(cache, name));
    writeFileSync(
      file,
      readFileSync(file, 'utf8').replace(/^\d+/, (made) => String(made - 600)),
    );
    await terminal.complete('my-cli --branch ma');
    await terminal.reset();
    await terminal.enter('cd docs');
    await terminal.complete('my-cli --branch ma');
    expect(runs()).toBe(3);
    for (const _time of [1, 2]) expect(await terminal.complete('my-cli --fails e')).toBe('my-cli --fails early ');
    expect(runs()).toBe(5);
    expect(await terminal.complete('my-cli --missing l')).toBe('my-cli --missing left ');
    expect(terminal.screen()).toBe(`${PROMPT} my-cli --missing left`);
    expect(readdirSync(box.tmp).filter((name) => name.startsWith('tmp.'))).toEqual([]);
  });

  test.each(hostileSetups(shell))('a generated file works when $title', async ({ rc: load }) => {
    const options = [
      { names: ['-V'], value: { exec: ['echo', 'upper'] } },
      { names: ['-v'], value: { source: 'program' } },
      { names: ['--file'], value: { files: { extensions: ['json'] } } },
    ];
    const box = generated({ name: 'my-cli', options, commands: [{ name: 'deploy' }] });
    box.write({
      setup: readFileSync(join(box.project, file)),
      [join(box.bin, 'my-cli')]: '#!/bin/sh\nprintf "lower\\n:4\\n"',
    });
    const terminal = await Terminal.open(box, shell, { rc: `${SHELL_DRIVERS[shell].completionSystem}\n${load(box)}` });
    expect(terminal.screen()).toBe(PROMPT);
    for (const line of ['deploy', '-V upper', '-v lower', '--file=app.json']) {
      expect(await terminal.complete(`my-cli ${line.slice(0, -3)}`)).toBe(`my-cli ${line} `);
      expect(terminal.screen()).toBe(`${PROMPT} my-cli ${line}`);
    }
    expect(tripped(box)).toBe('');
  });

  test('a CLI that hands over no definition is asked for every word', async () => {
    const box = sandbox().addTool('my-cli', '', { tab: { protocol: 'cobra' } });
    box.write({
      'node_modules/my-cli/cli.js': `#!/bin/sh
case "$*" in
  '__complete --env='*) printf 'prod\\n:4\\n' ;;
  '__complete -'*) printf -- '--env\\n:4\\n' ;;
  *) printf 'user@\\nhost\\n:6\\n' ;;
esac`,
    });
    symlinkSync(join(box.project, 'node_modules/.bin/my-cli'), join(box.bin, 'my-cli'));
    expect(box.tab(['generate', 'my-cli']).stdout).toContain('ask it for every word');
    const terminal = await Terminal.open(box, shell, { rc });
    expect(await terminal.complete('my-cli --e')).toBe('my-cli --env ');
    expect(await terminal.complete('my-cli --env=p')).toBe('my-cli --env=prod ');
    expect(await terminal.complete('my-cli h')).toBe('my-cli host');
  });

  test('the install script sets up a new shell, once, and uninstalls', async () => {
    const box = generated();
    const { rcFile } = SHELL_DRIVERS[shell];
    const rcPath = join(box.home, rcFile);
    box.write({ [rcPath]: '# mine', [join(box.bin, 'my-cli')]: '#!/bin/sh\n' });
    const install = (...args) =>
      box.run('./completions/install.sh', args, { env: { XDG_DATA_HOME: `${box.home}/it's` } });
    expect(install()).toMatchObject({ status: 0, stderr: '' });
    const installed = readFileSync(rcPath, 'utf8');
    install(shell);
    expect(readFileSync(rcPath, 'utf8')).toBe(installed);
    expect(await (await Terminal.open(box, shell, { rc: installed })).complete('my-cli dep')).toBe('my-cli deploy ');

    expect(install('--uninstall').stdout).toContain('Removed');
    expect(await (await Terminal.open(box, shell, { rc: installed })).complete('my-cli dep')).toBe('my-cli dep');
  });
});

test('the zsh file works from fpath on the first TAB', async () => {
  const rc = `fpath+=($PWD/completions)\n${SHELL_DRIVERS.zsh.completionSystem}`;
  const terminal = await Terminal.open(generated(), 'zsh', { rc });
  expect(await terminal.complete('my-cli dep')).toBe('my-cli deploy ');
  expect(await terminal.complete('my-cli db m')).toBe('my-cli db migrate ');
});

test.each([
  [
    'a stand-in compdef',
    'compdef() { later+=("$*") }',
    'unfunction compdef; autoload -Uz compinit; compinit -u -D; compdef ${=later}',
  ],
  ['a later compinit', '', 'autoload -Uz compinit; compinit -u -D'],
])('the zsh file works with %s, and the rc file goes on', async (_what, before, after) => {
  const rc = [before, `source ${SOURCED.zsh}`, after, 'print the end'].join('\n');
  const terminal = await Terminal.open(generated(), 'zsh', { rc });
  expect(terminal.screen()).toBe(`the end\n${PROMPT}`);
  expect(await terminal.complete('my-cli dep')).toBe('my-cli deploy ');
});

test.each([
  [{}, '.bash_profile'],
  [{ '.bashrc': '', '.bash_profile': '# not .bashrc\n' }, '.bash_profile'],
  [{ '.profile': '' }, '.profile'],
  [{ '.bash_login': '. ~/.bashrc\n', '.profile': '' }, '.bashrc'],
])('on a Mac with %j, the installer edits %s, which a login bash reads', (files, edited) => {
  const box = generated().write({ [join('..', 'bin/uname')]: '#!/bin/sh\necho Darwin' });
  for (const [name, text] of Object.entries(files)) box.write({ [join(box.home, name)]: text });
  expect(box.run('./completions/install.sh', ['bash']).stdout).toContain(`Added a line to ${join(box.home, edited)}\n`);
  expect(box.run('bash', ['-lc', 'complete -p my-cli'])).toMatchObject({ status: 0 });
  expect(box.run('sh', ['-lc', ':'])).toMatchObject({ status: 0, stderr: '' });
});

test('a CLI on the library gives its definition, for the shells that are chosen', async () => {
  const box = sandbox();
  const path = addCli(
    box,
    'my-cli',
    corpusProgram('commander').replaceAll('fx-tab-commander', 'my-cli'),
    'tabd-complete',
  );
  expect(box.tab(['generate', path, '--shell', 'zsh,bash'])).toMatchObject({ status: 0, stderr: '' });
  expect(readdirSync(join(box.project, 'completions'))).toEqual(['_my-cli', 'install.sh', 'my-cli.bash']);
  expect(box.run('./completions/install.sh', ['fish'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('[bash] [zsh]\n'),
  });
  const terminal = await Terminal.open(box, 'bash', { rc: `source ${SOURCED.bash}; PATH=/nowhere` });
  expect(await terminal.complete('my-cli deploy --env st')).toBe('my-cli deploy --env staging ');
});

test('any other CLI is read from its help, page by page', async () => {
  const box = sandbox();
  const source = `import { program } from 'commander';
program.name('my-cli').command('db').command('seed').option('--count <n>', 'How many');
program.parse();`;
  addCli(box, 'my-cli', source, 'commander');
  expect(box.tab(['generate', 'my-cli', '--shell', 'bash'])).toMatchObject({ status: 0, stderr: '' });
  const terminal = await Terminal.open(box, 'bash', { rc: `source ${SOURCED.bash}` });
  expect(await terminal.complete('my-cli db seed --c')).toBe('my-cli db seed --count ');
});

test('the generated files pass the linters', () => {
  const box = generated();
  const lint = box.run('shellcheck', ['--severity=error', '--shell=bash', SOURCED.bash]);
  expect(lint).toMatchObject({ status: 0, stdout: '' });
  expect(box.run('shellcheck', ['completions/install.sh'])).toMatchObject({ status: 0, stdout: '' });
  expect(box.run('zsh', ['-n', SOURCED.zsh])).toMatchObject({ status: 0, stderr: '' });
  expect(box.run('fish', ['-n', SOURCED.fish])).toMatchObject({ status: 0, stderr: '' });
});

test('it writes over its own files and no others', () => {
  const box = generated().write({ 'install.sh': 'mine' });
  expect(box.tab(['generate', 'spec.json']).status).toBe(0);
  const before = box.snapshot();
  expect(box.tab(['generate', 'spec.json', '--out', '.']).stderr).toContain('install.sh was not generated by tab');
  expect(box.snapshot()).toEqual(before);
});

test.each([
  [[], 'missing spec file'],
  [['nowhere.json'], 'nowhere.json: there is no such file'],
  [['bad.json'], 'spec.options[0].names'],
  [['spec.json', '--name', '../x'], "cannot be a command's name"],
  [['spec.json', '--shell', 'tcsh'], 'bash, zsh, fish'],
  [['exec.json'], 'a program and its arguments'],
  [['nope'], 'nope is no spec file, and is not in'],
  [['./work.sh'], 'it is never run'],
  [['spec.json', '--out', 'spec.json'], 'cannot write to spec.json'],
])('tab generate %j is refused with the cause', (args, cause) => {
  const box = sandbox().write({
    'spec.json': { version: 1, spec: SPEC },
    'exec.json': { version: 1, spec: { name: 'x', positionals: [{ exec: 'git tag' }] } },
    'work.sh': '#!/bin/sh\nrm spec.json',
    'bad.json': { version: 1, spec: { name: 'x', options: [{ names: ['env'] }] } },
  });
  expect(box.tab(['generate', ...args])).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
});
