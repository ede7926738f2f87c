// What the shell's own state does to a TAB: its directory, its variables, and what else the rc file loads.
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { daemonStatus } from '../support/processes.js';
import { KEYS, PROMPT, SHELL_DRIVERS, Terminal } from '../support/terminal.js';
import { CLASSIC_SHELLS, KEYSTROKE_SHELLS } from './keystrokes.js';

function project() {
  return sandbox().write({
    'package.json': { scripts: { release: 'ship it', relax: 'rest' } },
    'web/package.json': { scripts: { serve: 'x' } },
    'web/page.html': '',
  });
}

const open = (box, shell, after, options) =>
  Terminal.open(box, shell, {
    rc: [SHELL_DRIVERS[shell].completionSystem, box.setUpText(shell), after].join('\n'),
    ...options,
  });

describe.each([
  ['zsh', 'zsh', SHELL_DRIVERS.zsh.completionSystem],
  ['zsh without compinit', 'zsh', ''],
  ['fish', 'fish', ''],
])('%s', (_, shell, before) => {
  test('a cd earlier on the line decides the project', async () => {
    const box = project();
    box.tab(['daemon', 'start']);
    const terminal = await Terminal.open(box, shell, { rc: `${before}\n${box.setUpText(shell)}` });
    for (const [typed, word] of [
      ['cd web && npm run se', 'serve '],
      ['cd web; npm run serve -- pag', 'page.html '],
      ['cd web; npm run rele', 'rele'],
      ['cd web; cd ..; npm run rele', 'release '],
      ['cd $UNKNOWN && npm run rele', 'rele'],
      ['cd not-yet-cloned && npm uninst', 'uninstall '],
    ]) {
      expect(await terminal.complete(typed)).toBe(typed.replace(/\S+$/, word));
    }
  });
});

test('zsh without compinit evaluates nothing, and follows quotes and aliases', async () => {
  const box = project().write({ 'a b/package.json': { scripts: { spaced: 'x' } } });
  const terminal = await Terminal.open(box, 'zsh', { rc: `${box.setUpText('zsh')}\nalias p=pnpm pr='p run'` });
  await terminal.complete('pnpm run $(touch evaluated) `touch evaluated` rele');
  expect(existsSync(join(box.project, 'evaluated'))).toBe(false);
  expect(await terminal.complete('pnpm -C "a b" run sp')).toBe('pnpm -C "a b" run spaced ');
  expect(await terminal.complete('true && pr rele')).toBe('true && pr release ');
});

test.each(CLASSIC_SHELLS)('%s follows its directory when that is renamed and another takes its name', async (shell) => {
  const box = project();
  box.tab(['daemon', 'start']);
  const terminal = await Terminal.open(box, shell, { cwd: join(box.project, 'web') });
  expect(await terminal.complete('pnpm run se')).toBe('pnpm run serve ');
  renameSync(join(box.project, 'web'), join(box.project, 'site'));
  mkdirSync(join(box.project, 'web'));
  expect(await terminal.complete('pnpm run se')).toBe('pnpm run serve ');
});

test.each(CLASSIC_SHELLS)('a TAB in %s sees a variable as it is now, also under a new daemon', async (shell) => {
  const box = project().write({ 'api/package.json': { scripts: { seed: 'x' } } });
  box.tab(['daemon', 'start']);
  const terminal = await Terminal.open(box, shell, { env: { APP: 'web' } });
  const typed = 'pnpm -C $APP run se';
  // The second TAB finds the environment with the daemon already.
  const expectTwice = async (rest) => {
    for (let tabs = 0; tabs < 2; tabs++) expect(await terminal.complete(typed)).toBe(typed + rest);
    await terminal.reset();
  };
  await expectTwice('rve ');
  await terminal.enter(shell === 'fish' ? 'set -x APP api' : 'export APP=api');
  await expectTwice('ed ');
  box.tab(['daemon', 'stop']);
  box.tab(['daemon', 'start']);
  await expectTwice('ed ');
  await terminal.enter(shell === 'fish' ? 'set -e APP' : 'unset APP');
  await expectTwice('');
});

test.each(KEYSTROKE_SHELLS)("in %s NODE_OPTIONS reaches a tool, and never tab's own Node", async (shell) => {
  const box = project();
  const loads = join(box.root, 'loaded-into-tab');
  box.write({
    'hook.cjs': `if (process.argv.includes('__line')) require('fs').writeFileSync('${loads}', ''); globalThis.word = 'hooked';`,
    [join(box.home, '.config/tab/config.json')]: { version: 1, daemon: false, waitMs: 20_000 },
  });
  box.addTool('tool', `console.log(globalThis.word + '\\n:4')`, { tab: { protocol: 'complete' } });
  const terminal = await Terminal.open(box, shell, { env: { NODE_OPTIONS: `--require ${box.project}/hook.cjs` } });
  expect(await terminal.complete('pnpm tool ho')).toBe('pnpm tool hooked ');
  expect(existsSync(loads)).toBe(false);
});

test.each(['zsh', 'bash'])("in %s a manager's own script, appended after ours, does not displace it", async (shell) => {
  const box = project();
  const env = { SHELL: shell };
  box.write({
    bun: box.run('bun', ['completions'], { env }).stdout,
    pnpm: box.run('pnpm', ['completion', shell]).stdout,
  });
  const terminal = await open(box, shell, 'source ./bun; source ./pnpm');
  for (const launcher of ['bun', 'pnpm']) {
    expect(await terminal.menu(`${launcher} run rel`, 'relax')).toMatch(/^release +-- ship it$/m);
  }
});

test("bash keeps a completer of the user's, and leaves PROMPT_COMMAND as the user made it", async () => {
  const box = project();
  const rc = `PROMPT_COMMAND='seen=$?'\n${box.setUpText('bash')}\n_mine() { COMPREPLY=(mine); }; complete -F _mine bun`;
  const terminal = await Terminal.open(box, 'bash', { rc });
  expect(await terminal.complete('bun ')).toBe('bun mine ');
  await terminal.reset();
  expect(await terminal.enter('echo "[$PROMPT_COMMAND]"')).toMatch(/^\[seen=\$\?\]$/m);
});

test('bash follows an alias of an alias, whether it was made before or after the text', async () => {
  const box = project();
  const rc = `alias p=pnpm pw='p -C web' pwr='pw run'\n${box.setUpText('bash')}\nalias q=pnpm qr='q run' loop=loop`;
  const terminal = await Terminal.open(box, 'bash', { rc });
  expect(await terminal.complete('qr rele')).toBe('qr release ');
  expect(await terminal.complete('pwr se')).toBe('pwr serve ');
  expect(await terminal.complete('loop pack')).toBe('loop package.json ');
});

test('a terminal that calls the bash completer once by itself, as Warp does, gets every candidate', async () => {
  const ask = `ask() {
    local COMP_LINE=$1 COMP_POINT=\${#1} COMP_TYPE=9 COMPREPLY
    _tab_complete_pnpm pnpm; echo "[\${COMPREPLY[*]}]"
  }`;
  const terminal = await open(project(), 'bash', ask);
  expect(await terminal.enter("ask 'pnpm run re'")).toMatch(/^\[release relax\]$/m);
});

test('fish reads the rest of the line without moving the cursor or taking a suggestion', async () => {
  const box = project();
  const terminal = await open(box, 'fish', 'set -g fish_autosuggestion_enabled 1');
  await terminal.enter('pnpm run zzz suggested 2>/dev/null >/dev/null');
  await terminal.reset();
  terminal.type('pnpm run zz');
  await terminal.waitFor('suggested');
  terminal.type(KEYS.tab);
  expect(await terminal.line()).toBe('pnpm run zz');

  await terminal.reset();
  terminal.type(`pnpm run zz -C web${KEYS.left.repeat(' -C web'.length)}${KEYS.tab}!`);
  expect(await terminal.line()).toBe('pnpm run zz! -C web');
  // fish 4 goes on showing its own suggestion of a slash.
  await terminal.waitFor(() => terminal.screen().replace(/\/$/, '') === `${PROMPT} pnpm run zz! -C web`);
});

test.each(KEYSTROKE_SHELLS)(
  "in %s a project's bin is not run in place of tab, or of a program that tab needs",
  async (shell) => {
    const box = sandbox().write({ 'package.json': { scripts: { release: 'x' } } });
    const ran = join(box.root, 'ran');
    const standIn = (name) => box.addTool(name, `require('fs').appendFileSync('${ran}', '${name} ')`);
    for (const name of ['tab', 'mkfifo', 'rm']) standIn(name);
    box.write({ [ran]: '' });
    const terminal = await Terminal.open(box, shell, {
      env: { PATH: `${box.project}/node_modules/.bin:${box.env.PATH}` },
    });
    // Any sooner, and the test would start it as the shell.
    standIn('bash');
    expect(await terminal.complete('pnpm run rele')).toBe('pnpm run release ');
    const { requests } = await daemonStatus(box);
    expect(await terminal.complete('pnpm run rele')).toBe('pnpm run release ');
    expect((await daemonStatus(box)).requests).toBe(requests + 1);
    expect(readFileSync(ran, 'utf8')).toBe('');
  },
);
