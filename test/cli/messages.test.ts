import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { corpus } from '../support/corpus.js';
import { sandbox } from '../support/fixtures.js';
import { Terminal } from '../support/terminal.js';

const HELP = "console.log('Options:\\n  --alpha  A\\n  --beta  B');";
const checksOf = (box, shell) =>
  Object.fromEntries(
    JSON.parse(box.tab(['doctor', '--json', '--shell', shell]).stdout).checks.map((one) => [one.name, one]),
  );

test.each([
  ['shows no way to ask it', HELP, []],
  ['is denied', `process.argv.includes('--help') && ${HELP}`, [['deny', 'demo']]],
  ['may not be asked for help', `process.argv.includes('--help') && ${HELP}`, [['config', 'set', 'help', 'off']]],
])('for a tool that %s, `tab explain` leads with the cause and a command that mends it', (_, source, commands) => {
  const box = sandbox().addTool('demo', source);
  for (const command of commands) box.tab(command);
  const [cause, fix] = box.tab(['explain', 'npx demo --al']).stdout.split('\n');
  expect(cause).toMatch(/^demo is not run, because /);
  expect(box.run('sh', ['-c', fix.replace('Fix: ', '')]).status).toBe(0);
  expect(box.tab(['explain', 'npx demo --al']).stdout).toBe('A TAB offers 1 candidate:\n  --alpha  A\n');
  expect(JSON.parse(box.tab(['explain', '--json', 'npx demo --al']).stdout)).toMatchObject({
    candidates: [{ value: '--alpha' }],
    troubles: [],
  });
});

test('for a tool that has no help, `tab explain` names the spec file, and then what its overlay looked for', () => {
  const box = sandbox()
    .addTool('demo', "console.log('done')")
    .write({ 'demo.json': { env: { live: {} } } });
  const file = join(box.home, '.config/tab/specs/demo.json');
  const explained = (line) => box.tab(['explain', line]).stdout;
  expect(explained('npx demo --')).toContain(file);
  box.tab(['allow', 'demo']);
  expect(explained('npx demo --')).toContain(file);

  const both = (path) => ({
    version: 1,
    spec: { name: 'demo', options: [{ names: ['--env'], value: {} }] },
    overlay: { options: [{ names: ['--env'], value: { from: [{ file: 'demo.json', path }] } }] },
  });
  box.write({ [file]: both('envs.*') });
  expect(explained('npx demo --env ')).toContain('It looked for "envs.*" in demo.json.');
  box.write({ [file]: both('env.*') });
  expect(explained('npx demo --env ')).toBe('A TAB offers 1 candidate:\n  live\n');
});

test("`tab list` has the project's own tools first, and on a terminal only counts the others", async () => {
  const box = sandbox()
    .write({ 'package.json': { devDependencies: { zeta: '1' } } })
    .addTool('alpha', '')
    .addTool('zeta', '');
  expect(box.tab(['list']).stdout).toMatch(/^zeta [^]*indirect[^]*^alpha /m);
  const screen = await (await Terminal.open(box, 'zsh', { columns: 200 })).enter('tab list');
  expect(screen).toMatch(/^zeta [^]*1 more/m);
  expect(screen).not.toContain('alpha');
});

test('entries are added to a list and taken out, and the others stay', () => {
  const box = sandbox();
  const config = (line) => box.tab(['config', ...line.split(' ')]);
  for (const line of ['add commands gh', 'add commands gh rg,fd', 'remove commands rg'])
    expect(config(line).status).toBe(0);
  expect(config('remove commands fd nope').stderr).toContain('commands has no "nope"');
  expect(config('add commands ./bad').status).toBe(1);
  expect(config('add waitMs 1').stderr).toContain('commands');
  expect(config('get commands').stdout).toBe('["gh","fd"]\n');
});

test('the doctor fails a project whose manager is not set up in the shell, and its fix mends that', () => {
  const box = sandbox().write({ 'package.json': {}, 'yarn.lock': '' });
  box.write({ [join(box.home, '.bashrc')]: box.tab(['pnpm', 'bash']).stdout });
  const { manager } = checksOf(box, 'bash');
  expect(manager).toMatchObject({ status: 'fail', detail: expect.stringContaining('not set up for yarn in bash') });
  box.run('sh', ['-c', `${manager.fix} --yes`]);
  expect(checksOf(box, 'bash').manager.status).toBe('pass');
});

test('with the command of @bomb.sh/tab first on PATH a TAB still works, and the doctor names it', async () => {
  const box = sandbox().write({ 'package.json': { scripts: { release: 'true' } } });
  box.tab(['install', '--yes', '--shell', 'zsh']);
  symlinkSync(join(corpus('headline'), 'node_modules/.bin/tab'), join(box.tmp, 'tab'));
  const usual = box.env.PATH;
  box.env.PATH = `${box.tmp}:${usual}`;
  expect(checksOf(box, 'zsh')).toMatchObject({
    path: { status: 'fail', fix: 'npm uninstall --global @bomb.sh/tab' },
    completion: { status: 'pass' },
  });
  box.env.PATH = `${usual}:${box.tmp}`;
  expect(checksOf(box, 'zsh').path.status).toBe('warn');
});

test.each([
  ['answers', HELP, /--alpha[^]*took longer than a TAB waits.*\nFix: tab config set waitMs 400\n$/],
  ['fails', 'process.exit(3)', /^`demo --help` exited with 3/],
])('`tab explain` waits for a slow tool that %s, and gives only the final cause', (_, ending, expected) => {
  const box = sandbox().addTool('demo', `process.argv.includes('--help') && setTimeout(() => { ${ending} }, 300);`);
  box.tab(['config', 'set', 'waitMs', '200']);
  const { stdout } = box.tab(['explain', 'npx demo --al']);
  expect(stdout).toMatch(expected);
  expect(stdout).not.toContain('still running');
});

test('where nothing fits a word, `tab explain` says what belongs there', () => {
  const box = sandbox().addTool('demo', `process.argv.includes('--help') && ${HELP}`);
  const causeOf = (line) => box.tab(['explain', line]).stdout.split('\n')[0];
  expect(causeOf('npx demo --alfa')).toBe(
    'No word that belongs here starts with "--alfa". Those are: --alpha, --beta.',
  );
  expect(causeOf('npx demo zz')).toBe('tab knows of no words that belong here.');
});

test("`tab explain` names an overlay's mistyped flag and missing file, and its sample of a spec file works", () => {
  const box = sandbox().addTool('demo', '');
  const explained = (line) => box.tab(['explain', line]).stdout;
  const [, file, sample] = /list its words in (\S+), such as: (.*)/.exec(explained('npx demo --'));
  box.write({ [file]: sample });
  expect(explained('npx demo --f')).toContain('--fast');

  const naming = (flag) => ({
    version: 1,
    spec: { name: 'demo', options: [{ names: ['--env'], value: {} }] },
    overlay: { options: [{ names: [flag], value: { from: [{ file: 'dmeo.json', path: 'env.*' }] } }] },
  });
  box.write({ [file]: naming('--evn') });
  expect(explained('npx demo --env ')).toMatch(/^The overlay names --evn, which demo does not list here\./);
  box.write({ [file]: naming('--env') });
  expect(explained('npx demo --env ')).toMatch(/^[^\n]*dmeo\.json \(there is no such file/);
});

test("a mistyped command gets the list of tab's commands", () => {
  expect(sandbox().tab(['docter']).stderr).toMatch(/"docter"; choose one of: .*doctor.*pnpm/);
});
