import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { SHELL_DRIVERS, Terminal } from '../support/terminal.js';
import { addCannedTool, CLASSIC_SHELLS, sharedSandbox } from './keystrokes.js';

const IGNORE_CASE = {
  zsh: `zstyle ':completion:*' matcher-list 'm:{a-zA-Z}={A-Za-z}' 'l:|=* r:|=*'`,
  bash: `bind 'set completion-ignore-case on'`,
  fish: '',
};

describe.each(CLASSIC_SHELLS)('%s, ignoring case', (shell) => {
  const box = sharedSandbox();
  let terminal;
  beforeAll(async () => {
    box.write({
      'package.json': { scripts: { build: 'a', Bundle: 'b', 'my task': 'c', 'test:E2e': 'd' }, workspaces: ['apps/*'] },
      'apps/web/package.json': { name: 'web', scripts: { serve: 'x' } },
      'apps/web/inner.json': '',
      'Some Docs/a b.json': '',
      'notes.txt': '',
      'starter.txt': '',
      [join(box.home, 'data.txt')]: '',
    });
    mkdirSync(join(box.home, 'database'));
    symlinkSync('apps/web', join(box.project, 'link'));
    addCannedTool(box, { any: 'restart\nDeploy\n:0\n', json: 'json\n:8\n', odd: 'json(e:touch ran:)\n:8\n' });
    box.tab(['daemon', 'start']);
    const rc = [SHELL_DRIVERS[shell].completionSystem, box.setUpText(shell), IGNORE_CASE[shell]].join('\n');
    terminal = await Terminal.open(box, shell, { rc, env: { APPS: join(box.project, 'apps'), EMPTY: '' } });
  });

  const cases = [
    ['pnpm run BUI', 'pnpm run build '],
    ['pnpm run MY\\ T', 'pnpm run my\\ task '],
    ['pnpm run test:e', 'pnpm run test:E2e '],
    ['pnpm run bu', 'pnpm run bu', 'zsh bash'],
    ['pnpm canned any dep', 'pnpm canned any Deploy '],
    ['pnpm canned any NOT', 'pnpm canned any notes.txt '],
    // A file that starts with the word comes before a candidate that only holds it.
    ['pnpm canned any start', 'pnpm canned any starter.txt '],
    ['pnpm canned json some', 'pnpm canned json Some\\ Docs/'],
    ['pnpm canned json Some\\ Docs/', 'pnpm canned json Some\\ Docs/a\\ b.json '],
    ['pnpm canned json a/w/i', 'pnpm canned json apps/web/inner.json ', 'zsh fish'],
    ['pnpm canned json link/../we', 'pnpm canned json link/../web/', 'zsh bash'],
    ['pnpm canned json notes.t', 'pnpm canned json notes.t'],
    ['pnpm -C ..', 'pnpm -C ../'],
    ['pnpm -C ~/dat', 'pnpm -C ~/database/'],
    ['pnpm -C $APPS/w', 'pnpm -C $APPS/web/'],
    ['pnpm -C "$APPS/web" $EMPTY run se', 'pnpm -C "$APPS/web" $EMPTY run serve '],
    ['pnpm -C $UNKNOWN run bui', 'pnpm -C $UNKNOWN run bui'],
  ].filter(([, , shells = shell]) => shells.includes(shell));

  test.each(cases)('"%s" becomes "%s"', async (typed, expected) => {
    // fish 4 quotes a word that it replaces.
    expect((await terminal.complete(typed)).replace("'my task'", 'my\\ task')).toBe(expected);
  });

  test("a tool's file filter is never read as the shell's own pattern", async () => {
    const before = box.snapshot();
    expect(await terminal.complete('pnpm canned odd apps/web/i')).toBe('pnpm canned odd apps/web/i');
    expect(box.snapshot()).toEqual(before);
  });
});
