import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { LOAD_BASH_COMPLETION } from '../support/system.js';
import { KEYS, SHELL_DRIVERS, Terminal } from '../support/terminal.js';
import { CLASSIC_SHELLS, sharedSandbox } from './keystrokes.js';

const ALIASES = `alias npm='socket npm' yarn='NPQ_PKG_MGR=yarn npq-hero' p='sfw pnpm' o='op run -- pnpm' g='grep npm'
alias slow='nice -n 5 pnpm' up='brew upgrade pnpm' ni=cat nr='pnpm run'
nd() { mkdir "$1"; }; q() { pnpm "$@"; }; bun() { command bun "$@"; }`;

/** Completers that were there first, then the user's own names. */
const RC = {
  zsh: [
    `${SHELL_DRIVERS.zsh.completionSystem}; _theirs() { compadd theirs }; compdef _theirs node deno brew op
    early() { npm "$@" }; compdef early=npm`,
    `${ALIASES}; compdef q=pnpm`,
  ],
  bash: [
    `${LOAD_BASH_COMPLETION}; complete -W theirs up
    _theirs() { COMPREPLY=(theirs); }; complete -F _theirs node`,
    `${ALIASES}; complete -F _tab_complete_pnpm q`,
  ],
  fish: [
    `for name in node deno; complete -c $name -n 'not __fish_seen_subcommand_from task' -a theirs; end
    alias nr='pnpm run'; function nd; mkdir $argv; end`,
    `alias pnpm='corepack pnpm'; alias p='corepack pnpm'; function q --wraps pnpm; pnpm $argv; end`,
  ],
};

describe.each(CLASSIC_SHELLS)('%s', (shell) => {
  const box = sharedSandbox();
  let terminal;
  beforeAll(async () => {
    box.write({
      'package.json': { scripts: { release: 'ship it' }, workspaces: ['web'] },
      'web/package.json': { name: 'web', scripts: { serve: 'x' } },
      'notes.txt': '',
      // bash-completion loads this one only when it is asked.
      [join(box.home, '.local/share/bash-completion/completions/deno')]: 'complete -W theirs deno',
      // fish completes only a command that exists.
      ...Object.fromEntries(['deno', 'corepack'].map((name) => [join(box.bin, name), '#!/bin/sh\n'])),
    });
    box.tab(['daemon', 'start']);
    const [before, after] = RC[shell];
    terminal = await Terminal.open(box, shell, { rc: `${before}\n${box.setUpText(shell)}\n${after}` });
  });

  const cases = [
    ['p run rele', 'release'],
    ['q run rele', 'release'],
    ['pnpm run rele', 'release'],
    ['bun run rele', 'release'],
    ['nr rele', 'release'],
    ['nd not', 'notes.txt'],
    ['node --run rele', 'release'],
    ['deno task rele', 'release'],
    ['node thei', 'theirs'],
    ['deno thei', 'theirs'],
    // The other completer has not taken our place.
    ['deno task relea', 'release'],
    ['npm run rele', 'release', 'zsh bash'],
    ['yarn run rele', 'release', 'zsh bash'],
    ['o run rele', 'release', 'zsh bash'],
    ['slow run rele', 'release', 'zsh bash'],
    ['g not', 'notes.txt', 'zsh bash'],
    ['ni not', 'notes.txt', 'zsh bash'],
    ['up thei', 'theirs', 'zsh bash'],
    ['early run rele', 'release', 'zsh'],
  ].filter(([, , shells = shell]) => shells.includes(shell));

  test.each(cases)('"%s" gives %s', async (typed, word) => {
    expect(await terminal.complete(typed)).toBe(`${typed.replace(/\S+$/, word)} `);
  });

  test.each([
    ['npm run se| -w web', 'npm run serve -w web'],
    ['npm run "se|" -w web; true', 'npm run serve -w web; true'],
    ['npm run rele| && npm -w web', 'npm run release && npm -w web'],
  ])('the rest of "%s" is read', async (line, expected) => {
    const [typed, rest] = line.split('|');
    const completed = await terminal.complete(typed + rest + KEYS.left.repeat(rest.length));
    expect(completed.replace(/[ "]+/g, ' ')).toBe(expected);
  });
});
