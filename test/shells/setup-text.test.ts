import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { installCopy } from '../support/installation.js';
import { daemonsOf, daemonStatus, EVENTUALLY } from '../support/processes.js';
import { LOAD_BASH_COMPLETION } from '../support/system.js';
import { PROMPT, SHELL_DRIVERS, Terminal } from '../support/terminal.js';
import { addCannedTool, CLASSIC_SHELLS } from './keystrokes.js';

const COMPINIT = SHELL_DRIVERS.zsh.completionSystem;

function project() {
  return sandbox().write({ 'package.json': { scripts: { release: 'ship it', relax: 'rest' } }, 'notes.txt': '' });
}

async function expectCompletion(terminal, launcher = 'pnpm') {
  expect(await terminal.complete(`${launcher} run rele`)).toBe(`${launcher} run release `);
}

/** Puts programs on PATH that only record having been started. */
function tripwires(box, names) {
  const log = join(box.root, 'started');
  for (const name of names) {
    rmSync(join(box.bin, name), { force: true });
    box.write({ [join(box.bin, name)]: `#!/bin/sh\necho ${name} >>${log}\n` });
  }
  return () => (existsSync(log) ? readFileSync(log, 'utf8') : '');
}

describe.each(CLASSIC_SHELLS)('%s', (shell) => {
  const { completionSystem } = SHELL_DRIVERS[shell];

  test('appended twice to a file with no final newline, it works and the rest of the file runs', async () => {
    const box = project().write({ rc: `${completionSystem}\necho before` });
    box.run('sh', ['-c', `tab pnpm ${shell} >>rc; tab pnpm ${shell} >>rc; echo 'echo after' >>rc`]);
    const terminal = await Terminal.open(box, shell, { rc: 'source ./rc' });
    expect(terminal.screen()).toBe(`before\nafter\n${PROMPT}`);
    await expectCompletion(terminal);
    expect((await terminal.menu('pnpm run rel', 'ship it')).match(/ship it/g)).toHaveLength(1);
  });

  test('it can be sourced from the command, at the prompt', async () => {
    const terminal = await Terminal.open(project(), shell, { rc: completionSystem });
    await terminal.enter(shell === 'fish' ? 'tab npm fish | source' : `eval "$(tab npm ${shell})"`);
    await expectCompletion(terminal, 'npm');
  });

  test.runIf(process.platform === 'linux')(
    'loading it starts no process, prints nothing and changes no setting',
    async () => {
      const box = project();
      const state = {
        zsh: 'setopt; bindkey; alias; trap; print -r -- $PATH $fpath $IFS $WORDCHARS; print -l ${${(ok)parameters}:#_*}',
        bash: 'set -o; shopt; bind -v; bind -p; alias; trap; declare -p PATH IFS COMP_WORDBREAKS; compgen -v -X "_*"',
        fish: 'bind; abbr; set -x; set -gn | string match -v "_*"',
      }[shell];
      // The kernel adds up the page faults of every child that the shell has waited for.
      const children = shell === 'fish' ? 'read stat </proc/$fish_pid/stat' : 'read -r stat </proc/$$/stat';
      const measure = (name) =>
        `${shell === 'fish' ? 'begin' : '{'} ${state}; ${shell === 'fish' ? 'end' : '}'} >${name}`;
      const count = (name) => `${children}; echo "$stat" >${name}.stat`;
      box.write({ setup: box.setUpText(shell) });
      const steps = [count('a'), measure('a'), measure('a'), count('a'), 'source ./setup', count('b'), measure('b')];
      const terminal = await Terminal.open(box, shell, { rc: [completionSystem, ...steps].join('\n') });

      const read = (name) => readFileSync(join(box.project, name), 'utf8');
      expect(terminal.screen()).toBe(PROMPT);
      expect(read('b.stat').split(' ')[10]).toBe(read('a.stat').split(' ')[10]);
      expect(read('b').replace(/^(?:precmd_functions|PROMPT_COMMAND)\n/m, '')).toBe(read('a'));
      expect(daemonsOf(box)).toEqual([]);
    },
  );

  test('a warm TAB starts no Node process and no manager, beside any bundled completion', async () => {
    const box = project();
    const copy = installCopy(box, 'copy');
    const terminal = await Terminal.open(box, shell, {
      rc: `${completionSystem}\n${copy.tab(['init', shell]).stdout}`,
    });
    copy.tab(['daemon', 'start']);
    copy.edit('bin/tab.js', () => 'throw new Error();');
    const started = tripwires(box, ['node', 'npm', 'yarn', 'pnpm']);
    for (const launcher of ['npm', 'yarn', 'pnpm']) {
      await expectCompletion(terminal, launcher);
      const menu = await terminal.menu(`${launcher} run rel`, 'ship it');
      expect(menu.match(/release/g)).toHaveLength(1);
    }
    expect(started()).toBe('');
  });

  test('it follows an upgrade, survives a switch of Node version, and is silent after removal', async () => {
    const box = project();
    const first = installCopy(box, "it's the first");
    const rc = `${completionSystem}\n${first.tab(['pnpm', shell]).stdout}`;
    const terminal = await Terminal.open(box, shell, { rc });
    await expectCompletion(terminal);
    const { pid } = await daemonStatus(box);

    first.setBuild('99.0.0-upgraded');
    await expectCompletion(terminal);
    expect(JSON.parse(first.tab(['daemon', 'status', '--json']).stdout).version).toBe('99.0.0');
    await expect.poll(() => daemonsOf(box), EVENTUALLY).not.toContain(pid);

    rmSync(join(box.bin, 'tab'));
    await expectCompletion(await Terminal.open(box, shell, { rc }));

    const second = installCopy(box, 'second');
    rmSync(first.root, { recursive: true });
    await expectCompletion(terminal);
    await expectCompletion(await Terminal.open(box, shell, { rc }));

    rmSync(second.root, { recursive: true });
    rmSync(join(box.bin, 'tab'));
    for (const orphan of [terminal, await Terminal.open(box, shell, { rc })]) {
      // fish has a completer of its own for pnpm, which takes over again.
      expect(await orphan.complete('pn note')).toBe('pn notes.txt ');
      await expect.poll(() => orphan.screen(), EVENTUALLY).toBe(`${PROMPT} pn notes.txt`);
    }
  });

  test('bare commands of the config are taken up at start', async () => {
    const box = project();
    addCannedTool(box, { greet: 'hello\n:4\n' });
    box.write({
      [join(box.home, '.config/tab/config.json')]: { version: 1, commands: ['canned'] },
      [join(box.home, '.local/state/tab/commands')]: 'canned\n',
    });
    const env = { PATH: `${box.project}/node_modules/.bin:${box.env.PATH}` };
    const terminal = await Terminal.open(box, shell, { env });
    expect(await terminal.complete('canned greet h')).toBe('canned greet hello ');
  });
});

test.each([
  ['zsh', 'before compinit', (text) => `${text}\n${COMPINIT}`],
  ['zsh', 'between two compinits', (text) => `${COMPINIT}\n${text}\n${COMPINIT}`],
  ['zsh', 'without compinit', (text) => text],
  ['zsh', 'without compinit, warning of new globals', (text) => `setopt warn_create_global\n${text}`],
  [
    'zsh',
    'under unusual options',
    (text) => `${COMPINIT}\nsetopt no_unset ksh_arrays sh_word_split no_clobber\n${text}`,
  ],
  [
    'zsh',
    'with matchers and menus',
    (text) =>
      `${COMPINIT}\n${text}\nzstyle ':completion:*' matcher-list '' 'm:{a-z}={A-Z}'\nzstyle ':completion:*' menu select`,
  ],
  ['bash', 'before bash-completion', (text) => `${text}\n${LOAD_BASH_COMPLETION}`],
  ['bash', 'after bash-completion', (text) => `${LOAD_BASH_COMPLETION}\n${text}`],
  ['bash', 'under unusual options', (text) => `set -uC -o pipefail; shopt -s failglob nocasematch; IFS=x\n${text}`],
  ['bash', 'with show-all-if-ambiguous', (text) => `bind 'set show-all-if-ambiguous on'\n${text}`],
])('%s completes %s', async (shell, _, arrange) => {
  const box = project();
  addCannedTool(box, { any: ':0\n', equals: 'key=\n:4\n' });
  const terminal = await Terminal.open(box, shell, { rc: arrange(box.setUpText(shell)) });
  expect(terminal.screen()).toBe(PROMPT);
  await expectCompletion(terminal, 'npm');
  await expect.poll(() => terminal.screen(), EVENTUALLY).toBe(`${PROMPT} npm run release`);
  await daemonStatus(box);
  await expectCompletion(terminal, 'yarn');
  expect(await terminal.complete('pnpm run r')).toBe('pnpm run rel');
  expect(await terminal.complete('pnpm canned any note')).toBe('pnpm canned any notes.txt ');
  expect(await terminal.complete('pnpm canned equals k')).toBe('pnpm canned equals key=');
  expect(await terminal.menu('pnpm run rel', 'ship it')).toMatch(/^relax +-- rest$/m);
  expect((await daemonStatus(box)).requests).toBeGreaterThanOrEqual(5);
});

test.each([
  ['zsh', 'functions/_pnpm', `fpath=(~/functions $fpath); ${COMPINIT}`],
  ['bash', '.local/share/bash-completion/completions/pnpm', LOAD_BASH_COMPLETION],
  ['fish', '.config/fish/completions/pnpm.fish', ''],
])('%s loads it on demand from ~/%s', async (shell, file, rc) => {
  const box = project();
  box.write({ [join(box.home, file)]: box.tab(['pnpm', shell]).stdout });
  const terminal = await Terminal.open(box, shell, { rc });
  await expectCompletion(terminal);
  await expectCompletion(terminal);
});

test("bash keeps bash-completion's loader for other commands", async () => {
  const box = project();
  box.write({ [join(box.home, '.local/share/bash-completion/completions/other')]: 'complete -W loaded other' });
  const terminal = await Terminal.open(box, 'bash', {
    rc: `${LOAD_BASH_COMPLETION}\n${box.setUpText('bash')}`,
  });
  expect(await terminal.complete('other lo')).toBe('other loaded ');
  expect(await terminal.complete('sudo pnpm run rele')).toBe('sudo pnpm run release ');
});

test('bash cycles through whole, escaped candidates under menu-complete', async () => {
  const box = project().write({ 'package.json': { scripts: { 'a:one two': 'x', 'a:three': 'y' } } });
  const terminal = await Terminal.open(box, 'bash', {
    rc: `bind TAB:menu-complete\n${box.setUpText('bash')}`,
  });
  expect(await terminal.complete('pnpm run a:')).toBe('pnpm run a:one\\ two ');
  expect(await terminal.complete('pnpm run a:\t')).toBe('pnpm run a:three ');
});

test('the branches for bash 3.2 work, with its missing features switched off', async () => {
  const box = project();
  const copy = installCopy(box, 'copy');
  for (const name of ['ask', 'insert', 'register', 'common']) {
    copy.edit(`shell/bash/${name}.bash`, (text) =>
      text.replaceAll('BASH_VERSINFO', 'OLD').replace('COMP_TYPE', 'UNSET'),
    );
  }
  copy.tab(['daemon', 'start']);
  const rc = `OLD=(3 2); enable -n mapfile compopt\n${copy.tab(['init', 'bash']).stdout}`;
  const terminal = await Terminal.open(box, 'bash', { rc });
  await expectCompletion(terminal);
  expect(await terminal.complete('pnpm run r')).toBe('pnpm run rel');
  expect(await terminal.menu('pnpm run rel', 'relax')).toMatch(/^relax +release$/m);
  expect((await daemonStatus(box)).requests).toBe(4);
  // Readline does not say what it is about to do there, so no entry may hold a script's body.
  await terminal.reset();
  terminal.type('pnpm run rel\x1b*');
  expect(await terminal.line()).toBe('pnpm run relax release ');
});

test('a compdef after the text wins in zsh', async () => {
  const box = project();
  const rc = `${COMPINIT}\n${box.setUpText('zsh')}\n_mine() { compadd mine }; compdef _mine yarn`;
  const terminal = await Terminal.open(box, 'zsh', { rc });
  expect(await terminal.complete('yarn ')).toBe('yarn mine ');
  await expectCompletion(terminal);
});

test('zsh completes after a later compinit that loads its dump', async () => {
  const box = project();
  const withDump = 'autoload -Uz compinit && compinit -u';
  const rc = `${withDump}\n${box.setUpText('zsh')}\n${withDump}`;
  await expectCompletion(await Terminal.open(box, 'zsh', { rc }));
});

test.each([
  ['zsh', `${COMPINIT}; zstyle ':completion:*' matcher-list '' 'm:{A-Z}={a-z}'`, 'RELE'],
  ['fish', '', 'lease'],
])("%s's own loose matching still applies", async (shell, before, typed) => {
  const box = project();
  const terminal = await Terminal.open(box, shell, { rc: `${before}\n${box.setUpText(shell)}` });
  expect(await terminal.complete(`pnpm run ${typed}`)).toBe('pnpm run release ');
});
