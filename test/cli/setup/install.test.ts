import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { applyPatch, parsePatch } from 'diff';
import { expect, test } from 'vitest';
import { KEYSTROKE_SHELLS } from '../../shells/keystrokes.js';
import { sandbox } from '../../support/fixtures.js';
import { TAB } from '../../support/sandbox.js';
import { KEYS, PROMPT, SHELL_DRIVERS, Terminal } from '../../support/terminal.js';

function user(rc = 'export A=1') {
  const box = sandbox().write({ 'package.json': { scripts: { release: 'ship it' } } });
  box.env.SHELL = '/bin/zsh';
  const zshrc = join(box.home, '.zshrc');
  return Object.assign(box.write({ [zshrc]: rc }), { zshrc, rc: () => fs.readFileSync(zshrc, 'utf8') });
}

async function open(box, shell) {
  const terminal = new Terminal(box, shell);
  await terminal.waitFor(PROMPT);
  return terminal;
}

test.each(KEYSTROKE_SHELLS)('%s completes after an install that also has to put tab on PATH', async (shell) => {
  const box = user();
  const { rcFile, prelude } = SHELL_DRIVERS[shell];
  box.write({ [join(box.home, rcFile)]: prelude });
  box.env.XDG_DATA_HOME = join(box.home, "it's my däta");
  const tab = join(box.home, 'own bin/tab');
  fs.mkdirSync(dirname(tab));
  fs.renameSync(join(box.bin, 'tab'), tab);

  expect(box.run(tab, ['install', '--shell', shell, '--yes']).status).toBe(0);
  const terminal = await open(box, shell);
  expect(terminal.screen()).toBe(PROMPT);
  expect(await terminal.complete('npm run rele')).toBe('npm run release ');
  expect(await terminal.complete('tab ins')).toBe('tab install ');
  expect(await terminal.enter(`--shell ${shell}`)).toContain('Nothing to change');

  fs.rmSync(box.env.XDG_DATA_HOME, { recursive: true });
  expect((await open(box, shell)).screen()).toBe(PROMPT);
});

test('--dry-run writes nothing, and its diff is what an install then writes', () => {
  const box = user();
  const before = box.snapshot(box.root);
  const { stdout, status } = box.tab(['install', '--shell', 'zsh,fish', '--dry-run']);
  expect([status, box.snapshot(box.root)]).toEqual([0, before]);

  const patches = parsePatch(stdout);
  const promised = patches.map((patch) => applyPatch(patch.oldFileName === box.zshrc ? box.rc() : '', patch));
  box.tab(['install', '--shell', 'zsh', '--shell', 'fish', '--yes']);
  expect(patches).toHaveLength(4);
  expect(patches.map(({ newFileName }) => fs.readFileSync(newFileName, 'utf8'))).toEqual(promised);
});

test.each([
  [[], 'pass --yes to go ahead, or --dry-run'],
  [['--shell', 'tcsh'], 'unknown shell "tcsh"; choose one of: zsh, bash, fish, nushell, powershell'],
  [['--force'], "unknown option '--force'; see tab install --help"],
])('with no terminal, tab install %j says what to pass', (args, message) => {
  const box = user();
  expect(box.tab(['install', ...args])).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(Object.keys(box.snapshot(box.home))).toEqual([box.zshrc]);
});

test('on a terminal it shows the plan and asks, and Ctrl-C or No changes nothing', async () => {
  const box = user();
  const terminal = await Terminal.open(box, 'bash', { rc: '' });
  const answer = async (keys) => {
    await terminal.reset();
    terminal.type(`tab install; echo "status $?"${KEYS.enter}`);
    await terminal.waitFor('Yes /');
    terminal.type(keys);
    await terminal.waitFor(() => /status \d+\nready>$/.test(terminal.screen()));
    return terminal.screen();
  };
  expect(await answer(KEYS.interrupt)).toMatch(
    /Found zsh and bash[^]*\+# >>> tab for zsh[^]*Nothing was changed[^]*status 130/,
  );
  expect(await answer('n')).toMatch(/Nothing was changed[^]*status 1\n/);
  expect(box.rc()).toBe('export A=1');
  expect(await answer(KEYS.enter)).toContain('status 0');
  expect(box.rc()).toContain('init.zsh');
});

test('there is colour only on a terminal, and never under NO_COLOR', async () => {
  const box = user();
  const outputOn = async (env) => {
    const terminal = await Terminal.open(box, 'bash', { rc: '', env });
    let output = '';
    terminal.process.onData((data) => (output += data));
    terminal.type(`tab install${KEYS.enter}`);
    await terminal.waitFor('Yes /');
    return output;
  };
  // oxlint-disable-next-line no-control-regex
  const colour = /\x1b\[[\d;]+m/;
  expect(await outputOn({})).toMatch(colour);
  expect(await outputOn({ NO_COLOR: '1' })).not.toMatch(colour);
  expect(box.tab(['install', '--dry-run'], { env: { CI: 'true' } }).stdout).not.toMatch(colour);
});

test('a read-only file is left alone, and the line that it is told to get works', async () => {
  const box = user(`${SHELL_DRIVERS.zsh.prelude}\n`);
  const original = box.rc();
  fs.chmodSync(box.zshrc, 0o444);
  const { status, stderr } = box.tab(['install', '--yes']);
  expect([status, box.rc()]).toEqual([1, original]);
  expect(stderr).toContain(`${box.zshrc} is read-only. Add this line to it yourself:`);

  fs.chmodSync(box.zshrc, 0o644);
  fs.appendFileSync(box.zshrc, stderr.split('\n\n')[1]);
  fs.chmodSync(box.zshrc, 0o444);
  expect(await (await open(box, 'zsh')).complete('npm run rele')).toBe('npm run release ');
  expect(box.tab(['install', '--yes']).status).toBe(0);
});

test.each([
  ['zsh', 'mine'],
  ['bash', 'mine\n'],
  ['fish', ''],
  ['nushell', 'mine\n\n'],
  ['powershell', 'mine\r\n'],
])('uninstall takes out what was appended for %s to %j', (shell, original) => {
  const box = user();
  const rc = join(box.home, SHELL_DRIVERS[shell].rcFile);
  box.write({ [rc]: original }).run('sh', ['-c', `${TAB} pnpm ${shell} >>${rc}; ${TAB} init ${shell} >>${rc}`]);
  expect(box.tab(['uninstall', '--yes']).status).toBe(0);
  expect(fs.readFileSync(rc, 'utf8')).toBe(original);
});

test('uninstall points at a set-up that it did not write', () => {
  const box = user('# tab init zsh\neval "$(tab pnpm zsh)"\n');
  const { status, stderr } = box.tab(['uninstall', '--yes']);
  expect([status, stderr]).toEqual([1, `tab: ${box.zshrc} also loads tab at line 2. Take that out yourself.\n`]);
});

test("uninstall takes out another release's text, and leaves one whose end is missing", () => {
  const other = "# Completion by tab. Worded otherwise.\nanother_way\n# End of tab's completion.\n";
  const box = user(`first\n\n${other}# Completion by tab.\nmine\n${other}last\n`);
  expect(box.tab(['uninstall', '--yes']).stderr).toContain('at line 2');
  expect(fs.readFileSync(box.zshrc, 'utf8')).toBe('first\n# Completion by tab.\nmine\nlast\n');
});
