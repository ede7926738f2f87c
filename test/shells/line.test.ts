import { beforeAll, describe, expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { daemonStatus } from '../support/processes.js';
import { LOAD_BASH_COMPLETION } from '../support/system.js';
import { KEYS, SHELL_DRIVERS, Terminal } from '../support/terminal.js';
import { addCannedTool, CLASSIC_SHELLS, KEYSTROKE_SHELLS, recordArguments, sharedSandbox } from './keystrokes.js';

const SETUPS = [
  ...KEYSTROKE_SHELLS.map((shell) => ({ title: shell, shell })),
  { title: 'bash with bash-completion', shell: 'bash', before: LOAD_BASH_COMPLETION },
];

function makeProject(box) {
  const scripts = {
    'copy:css': 'cp a.css out',
    'copy:js': 'cp a.js out',
    'my task': 'echo mine',
    'a>b': 'echo redirect',
  };
  box.write({
    'package.json': { name: 'root', scripts },
    'pnpm-workspace.yaml': 'packages:\n  - packages/*\n',
    'packages/web/package.json': { name: '@acme/web' },
    'packages/api/package.json': { name: '@acme/api' },
    'src/main file.ts': '',
    'notes.txt': '',
    'notes.json': '',
  });
  addCannedTool(box, {
    any: ':0\n',
    none: ':4\n',
    json: 'json\n:8\n',
    dirs: ':16\n',
    inside: 'packages\n:16\n',
    glued: 'half\n:6\n',
    equals: 'key=\n:4\n',
    ordered: 'zebra\tLast letter\napple\tFirst letter\n:36\n',
    failed: 'wrong\n:1\n',
  });
  box.tab(['daemon', 'start']);
}

describe.each(SETUPS)('$title', ({ shell, before }) => {
  const box = sharedSandbox();
  const classic = CLASSIC_SHELLS.includes(shell);
  // nushell puts no space after a file that it completes itself.
  const afterFile = shell === 'nushell' ? '' : ' ';
  let terminal;
  let argumentsOf;
  beforeAll(async () => {
    makeProject(box);
    argumentsOf = recordArguments(box);
    const setup = box.setUpText(shell);
    const aliases = [`alias pr='pnpm run'`, setup, `alias p=pnpm; alias later='pnpm run'`].join('\n');
    const rc = classic ? `${before ?? SHELL_DRIVERS[shell].completionSystem}\n${aliases}` : undefined;
    terminal = await Terminal.open(box, shell, { rc });
  });

  test.runIf(classic).each([
    ['later copy:j', 'later copy:js '],
    ['pr copy:j', 'pr copy:js '],
    ['p run copy:j', 'p run copy:js '],
    ['true && pnpm run copy:j', 'true && pnpm run copy:js '],
    ['A=1 pnpm run copy:j', 'A=1 pnpm run copy:js '],
    ['pnpm run >notes.t', 'pnpm run >notes.txt '],
    ['pnpm run 2>/dev/null copy:j', 'pnpm run 2>/dev/null copy:js '],
    ['pnpm canned any src/', 'pnpm canned any src/main\\ file.ts '],
    ['pnpm canned any --out=notes.t', 'pnpm canned any --out=notes.txt '],
    ['pnpm canned glued h', 'pnpm canned glued half'],
  ])('"%s" becomes "%s"', async (typed, expected) => {
    expect(await terminal.complete(typed)).toBe(expected);
  });

  test.each([
    ['pnpm run copy:cs', 'pnpm run copy:css '],
    ['pnpm run cop', 'pnpm run copy:'],
    ['pnpm --filter=@acme/w', 'pnpm --filter=@acme/web '],
    ['pnpm --filter @acme/w', 'pnpm --filter @acme/web '],
    ['  pnpm   run  copy:j', '  pnpm   run  copy:js '],
    ['echo a; pnpm run copy:j', 'echo a; pnpm run copy:js '],
    ['echo "a | b" | pnpm run copy:j', 'echo "a | b" | pnpm run copy:js '],
    ['pnpm canned any notes.t', `pnpm canned any notes.txt${afterFile}`],
    ['pnpm canned any sr', 'pnpm canned any src/'],
    ['pnpm canned failed notes.t', `pnpm canned failed notes.txt${afterFile}`],
    ['pnpm canned json not', 'pnpm canned json notes.json '],
    ['pnpm canned json --in=notes', 'pnpm canned json --in=notes.json '],
    ['pnpm canned dirs s', 'pnpm canned dirs src/'],
    ['pnpm canned inside w', 'pnpm canned inside web/'],
    ['pnpm canned equals k', 'pnpm canned equals key='],
    ['pnpm remove notes.t', 'pnpm remove notes.t'],
  ])('"%s" becomes "%s"', async (typed, expected) => {
    expect(await terminal.complete(typed)).toBe(expected);
  });

  test('the cursor may be in mid-line', async () => {
    const line = await terminal.complete(`pnpm run copy:cs --silent${KEYS.left.repeat(' --silent'.length)}`);
    expect(line).toMatch(/^pnpm run copy:css +--silent$/);
  });

  test.each([
    ['my', 'my task'],
    ['"my', 'my task'],
    ["'my t", 'my task'],
    ['a', 'a>b'],
    ['"a>', 'a>b'],
    ...(classic
      ? [
          ['my\\ t', 'my task'],
          ['m"y t', 'my task'],
          ["'my 't", 'my task'],
          ['a\\>', 'a>b'],
        ]
      : []),
  ])('a script begun as %s arrives as the one argument "%s"', async (typed, expected) => {
    await terminal.complete(`pnpm run ${typed}`);
    expect(await argumentsOf(terminal)).toEqual(['run', expected]);
  });

  // PowerShell shows a description only for the entry that MenuComplete has selected.
  test.skipIf(shell === 'powershell')('the menu is unescaped and has descriptions', async () => {
    const screen = await terminal.menu('pnpm run ', 'echo mine');
    expect(screen).toMatch(/my task.*echo mine/);
    expect(screen).toMatch(/a>b.*echo redirect/);
    expect(screen).toMatch(/copy:css.*cp a\.css out/);
  });

  test('an answer that keeps its order is listed in it', async () => {
    expect(await terminal.menu('pnpm canned ordered ', shell === 'powershell' ? 'apple' : 'First letter')).toMatch(
      /zebra[^]*apple/,
    );
  });

  test.runIf(shell === 'zsh')('groups have headings, and scripts come first', async () => {
    const screen = await terminal.menu('pnpm c', 'commands');
    expect(screen).toMatch(/^scripts\ncopy:css[^]*^tools\ncanned[^]*^commands\n/m);
  });
});

test.each(CLASSIC_SHELLS)('in %s a reply larger than a pipe arrives whole', async (shell) => {
  const names = Array.from({ length: 5000 }, (_, index) => `é-script-with-a-long-name-${index}`);
  const box = sandbox().write({ 'package.json': { scripts: Object.fromEntries(names.map((name) => [name, 'x'])) } });
  box.tab(['daemon', 'start']);
  const terminal = await Terminal.open(box, shell);
  const listed = shell === 'fish' ? 'more rows' : 'name-4999';
  expect(await terminal.menu('pnpm run é-script-with-a-long-name-', listed)).not.toContain('-- x');
  expect(await terminal.complete('pnpm run é-script-with-a-long-name-4999')).toBe(`pnpm run ${names.at(-1)} `);
  expect((await daemonStatus(box)).requests).toBe(shell === 'bash' ? 3 : 2);
});
