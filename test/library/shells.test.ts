import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sandbox as bareSandbox } from '../support/fixtures.js';
import { SHELL_DRIVERS, Terminal } from '../support/terminal.js';
import { FILES, LINES, SPEC } from './example-spec.js';
import { withPacked } from './packed.js';
import { addCli, corpusProgram } from './project.js';

const sandbox = () => withPacked(bareSandbox());

const KINDS = ['core', 'cac', 'citty', 'commander'];
// Each line starts Node, so those that only try the engine are left out.
const INSERTIONS = Object.fromEntries(
  Object.entries(LINES).filter(([typed]) => /"|:|;|=ap|note|--out|--user/.test(typed)),
);
const PROGRAM = `#!/usr/bin/env node
import { handleCompletion } from 'tabd-complete';
process.stdout.write('A banner\\nwith no end');
await handleCompletion(${JSON.stringify(SPEC)});`;

/** The script that a call prints, less the program's banner. */
function scriptOf(box, path, args) {
  return box.run(path, args).stdout.replace(/^A banner\nwith no end/, '');
}

describe.each(['zsh', 'bash', 'fish'])('in %s', (shell) => {
  const open = (box, ...scripts) =>
    Terminal.open(box, shell, { rc: [SHELL_DRIVERS[shell].completionSystem, ...scripts].join('\n') });

  test('a CLI on each adapter completes by its own script and through pnpm', async () => {
    const box = sandbox().write({ 'package.json': {} });
    const scripts = KINDS.map((kind) => {
      const path = addCli(box, `fx-tab-${kind}`, corpusProgram(kind), 'tabd-complete');
      symlinkSync(path, join(box.bin, `fx-tab-${kind}`));
      return scriptOf(box, path, ['complete', shell]);
    });
    const terminal = await open(box, ...scripts, box.tab(['pnpm', shell]).stdout);
    for (const command of KINDS.flatMap((kind) => [`fx-tab-${kind}`, `pnpm fx-tab-${kind}`])) {
      expect(await terminal.complete(`${command} dep`)).toBe(`${command} deploy `);
      expect(await terminal.complete(`${command} deploy --env=st`)).toBe(`${command} deploy --env=staging `);
    }
  });

  test("a CLI's script inserts values and files with no daemon, past the CLI's banner", async () => {
    const box = sandbox().write({ ...FILES, 'cli.mjs': PROGRAM });
    symlinkSync(join(box.project, 'cli.mjs'), join(box.bin, 'my-cli'));
    const terminal = await open(box, scriptOf(box, 'my-cli', ['completion', shell]));
    const lines = {};
    for (const typed of Object.keys(INSERTIONS)) lines[typed] = await terminal.complete(typed);
    expect(lines).toEqual(INSERTIONS);
    expect(await terminal.menu('my-cli --', 'Config file')).toContain("It's 100% $loud");
    expect(await terminal.menu('my-cli pick --size ', 'large')).toMatch(/small\s+medium\s+large/);
    // Bash matches loosely only when told to.
    if (shell === 'fish') expect(await terminal.complete('my-cli DEP')).toBe('my-cli deploy ');
    await terminal.complete('my-cli deploy $(touch x) "$(touch x)" ');
    expect(existsSync(join(box.project, 'x'))).toBe(false);
    expect(existsSync(join(box.runtime, 'tab'))).toBe(false);
  });

  test('a CLI that is not on PATH completes by path and as a function, and else leaves files', async () => {
    const box = sandbox().write({ ...FILES, 'cli.mjs': PROGRAM, "it's here/.keep": '' });
    for (const directory of [join(box.project, "it's here"), box.home]) {
      symlinkSync(join(box.project, 'cli.mjs'), join(directory, 'my-cli'));
    }
    const terminal = await open(box, scriptOf(box, './cli.mjs', ['complete', shell]));
    for (const path of ["./it\\'s\\ here/my-cli", '"./it\'s here"/my-cli', '~/my-cli']) {
      expect(await terminal.complete(`${path} dep`)).toBe(`${path} deploy `);
    }
    expect(await terminal.complete('my-cli note')).toBe('my-cli notes.txt ');
    expect(terminal.screen()).not.toMatch(/not found|unknown/i);

    await terminal.reset();
    await terminal.enter(shell === 'fish' ? 'function my-cli; ./cli.mjs $argv; end' : 'my-cli() { ./cli.mjs "$@"; }');
    expect(await terminal.complete('my-cli dep')).toBe('my-cli deploy ');
  });

  test('setup takes an executable with quotes, and a program that checks the shell first still answers', async () => {
    const box = sandbox().write({
      [join('..', 'bin', 'my-cli')]: '#!/bin/sh\n',
      "it's here/cli.mjs": `import t from 'tabd-complete';
t.command(process.env.WORD ?? 'unset', '');
const [, shell, ...words] = process.argv.slice(2);
if (['zsh', 'bash', 'fish'].includes(shell)) t.setup('my-cli', \`WORD=deploy node "\${process.argv[1]}"\`, shell);
else if (shell === '--') t.parse(words);
process.exit(0);`,
    });
    const terminal = await open(box, scriptOf(box, 'node', ["it's here/cli.mjs", 'complete', shell]));
    expect(await terminal.complete('my-cli dep')).toBe('my-cli deploy ');
  });
});
