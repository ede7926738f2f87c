import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { configPath } from '../../src/config/load.js';
import { splitLine } from '../../src/shells/line.js';
import { CASE_FILES } from '../ecosystem/case-files.js';
import { layOut, readCases } from '../support/cases.js';
import { sandbox } from '../support/fixtures.js';
import { ROOT } from '../support/sandbox.js';
import { KEYS } from '../support/terminal.js';
import { HAS_POWERSHELL, sharedSandbox } from './keystrokes.js';
import { openPowerShell, WAYS } from './powershell-terminal.js';

const FILES = {
  'my dir/only one.txt': '',
  'two dir/a b.txt': '',
  'two dir/a$c.txt': '',
  'notes.txt': '',
  'src/main.ts': '',
};
const SPEC = {
  name: 'demo',
  positionals: [],
  options: [
    { names: ['--lib'], value: { choices: ['es2020', 'dom', 'dom.iterable', 'a b'], separator: ',' } },
    {
      names: ['--to', '-t'],
      value: { choices: ['@acme/web', '@acme/worker', 'Deploy', "it's $5", 'my one', 'my two', 'x$a', 'x b'] },
    },
    { names: ['--out'], value: {} },
    { names: ['--dir'], value: { files: { directories: true } } },
  ],
};
const LEFT = KEYS.left;

/** After the command: the keys, and the arguments that arrive. */
const LINES = [
  ['--dir my\t', ['--dir', 'my dir/']],
  ['--out my\t\t', ['--out', 'my dir/only one.txt']],
  ['--out=my\t\t', ['--out=my dir/only one.txt']],
  ['--out=src/m\t', ['--out=src/main.ts']],
  ['--out NOT\t', ['--out', 'notes.txt']],
  ['--lib es2020,dom.it\t', ['--lib', 'es2020,dom.iterable']],
  ['--lib=dom,es\t', ['--lib=dom,es2020']],
  ['--lib dom,a\t', ['--lib', 'dom,a']],
  ["--lib 'dom,a\t", ['--lib', 'dom,a b']],
  ['--to dep\t', ['--to', 'Deploy']],
  ['--to it\t', ['--to', "it's $5"]],
  ['--to "my o\t', ['--to', 'my one']],
  ['--to @acme/we\t', ['--to', '@acme/web']],
  ['2>$null --to De\t', ['--to', 'Deploy']],
  [`--to Depl --out x${LEFT.repeat(10)}\t`, ['--to', 'Deploy', '--out', 'x']],
  [`--to Dezz${LEFT.repeat(2)}\t`, ['--to', 'Dezz']],
  ['--to not\t', ['--to', 'not']],
  ['\t', []],
];
/** With several matches: the keys, what `Complete` leaves, and the first match, which the other ways insert. */
const AMBIGUOUS = [
  ['--to @acme/\t', '@acme/w', '@acme/web'],
  ['--to m\t', 'my ', 'my one'],
  ['--to x\t', 'x', 'x b'],
  [`--out 'two dir/'${LEFT}\t`, 'two dir/a', 'two dir/a b.txt'],
];

describe.runIf(HAS_POWERSHELL).each(['tab', "the library's script"])('in PowerShell with %s', (kind) => {
  const box = sharedSandbox();
  const start = kind === 'tab' ? ['pnpm', 'demo'] : ['demo'];
  let terminal;

  beforeAll(async () => {
    box.write({
      ...FILES,
      'package.json': { scripts: { release: 'x' }, workspaces: ['web'] },
      'web/package.json': { name: '@acme/web', scripts: { serve: 'x' } },
    });
    box.addTool(
      'demo',
      `require(${JSON.stringify(join(ROOT, 'dist/library/index.cjs'))}).handleCompletion(${JSON.stringify(SPEC)})`,
      { tab: { spec: 'spec.json' } },
    );
    box.write({ 'node_modules/demo/spec.json': { version: 1, spec: SPEC } });
    symlinkSync(join(box.project, 'node_modules/demo/cli.js'), join(box.bin, 'demo'));
    box.tab(['daemon', 'start']);
    const rc =
      kind === 'tab'
        ? `${box.setUpText('powershell')}\nSet-Alias p pnpm; Set-Alias pp p`
        : box.run('demo', ['completion', 'powershell']).stdout;
    terminal = await openPowerShell(box, `${rc}\n$global:LASTEXITCODE = 7`);
  });

  test('the first TAB leaves the last exit code and the list of errors alone', async () => {
    await terminal.finish(`${start.join(' ')} --to zz\t`, 'Complete');
    await terminal.reset();
    expect(await terminal.enter('"code $LASTEXITCODE errors $($Error.Count)"')).toContain('code 7 errors 0');
  });

  describe.each(WAYS)('%s', (way) => {
    // An editor puts the cursor after what it inserts, and so asks about the next word.
    const lines = LINES.filter(([keys]) => way !== 'TabExpansion2' || !keys.endsWith('\t\t') || keys.includes('='));

    test.each(lines)('%j gives %j', async (keys, args) => {
      const line = await terminal.finish(`${start.join(' ')} ${keys}`, way);
      // An editor draws the line itself.
      if (way !== 'TabExpansion2') await terminal.expectScreen(line, (menu) => menu.length === 0);
      expect(await terminal.words()).toEqual([...start, ...args]);
    });

    test.each(AMBIGUOUS)('%j leaves a line that runs', async (keys, common, first) => {
      await terminal.finish(`${start.join(' ')} ${keys}${way === 'MenuComplete' ? KEYS.enter : ''}`, way);
      expect((await terminal.words()).slice(start.length + 1)).toEqual([way === 'Complete' ? common : first]);
    });

    test.runIf(kind === 'tab').each([
      ['p run rele\t', ['p', 'run', 'release']],
      ['PNPM run RELE\t', ['PNPM', 'run', 'release']],
      ['pp run \t', ['pp', 'run', 'release']],
      ['pnpm -F @ac\t', ['pnpm', '-F', '@acme/web']],
      ['pnpm run 2>$null \t', ['pnpm', 'run', 'release']],
      ['pnpm run `\r\t', ['pnpm', 'run', 'release']],
      ['pnpm `\rrun rele\t', ['pnpm', 'run', 'release']],
      ['pnpm run a,\tb', ['pnpm', 'run', 'a,b']],
    ])('%j gives %j', async (keys, words) => {
      await terminal.finish(keys, way);
      expect(await terminal.words()).toEqual(words);
    });
  });

  test.runIf(kind === 'tab')('the selected entry of the menu shows its description', async () => {
    await terminal.reset();
    terminal.type('pnpm run --s\x18\x01');
    await terminal.waitFor('Run one script at a time');
    terminal.type(KEYS.enter);
    expect(await terminal.line()).toBe('pnpm run --sequential ');
  });

  test.runIf(kind === 'tab').each([
    ['cd web; pnpm run ser\t', 'cd web; pnpm run serve '],
    ['pnpm run @PSBoundP\t', 'pnpm run @PSBoundParameters'],
    ['Get-ChildI\t', 'Get-ChildItem'],
  ])('%j becomes %j', async (keys, line) => expect(await terminal.finish(keys, 'Complete')).toBe(line));
});

/** A case for named shells is about their own rc lines or matching. */
const CASES = CASE_FILES.flatMap(readCases).filter(({ shell, shells }) => shell === 'zsh' && shells === undefined);

test.runIf(HAS_POWERSHELL).each(CASES)('in PowerShell: $project: $line', async (one) => {
  const box = sandbox();
  layOut(box, one, { popular: 'headline' });
  box.write({ [configPath(box.env)]: { version: 1, waitMs: 20_000, readAhead: false } });
  const env = Object.fromEntries(
    Object.entries(one.env ?? {}).map(([name, value]) => [name, value.replaceAll('@TOP@', box.project)]),
  );
  // `tab init` leaves these two to PowerShell's own files.
  const asked = /^(?:node|deno)\b/.exec(one.line)?.[0];
  const rc = `${box.setUpText('powershell')}\n${asked ? box.tab([asked, 'powershell']).stdout : ''}`;
  const path = /^export PATH=@TOP@(.*):\$PATH$/.exec(one.after?.zsh ?? '')?.[1];
  if (path) env.PATH = `${box.project}${path}:${box.env.PATH}`;
  const terminal = await openPowerShell(box, rc, {
    cwd: join(box.project, one.cwd ?? '.'),
    env,
  });
  const [typed, rest = ''] = one.line.replace(/\$(?=[A-Z])/g, '$env:').split('|');
  const expected = splitLine(`${one.becomes} `, 'posix', { ...box.env, ...env }).words.slice(0, -1);

  for (const way of WAYS) {
    await terminal.finish(`${typed}${rest}${LEFT.repeat(rest.length)}\t`, way);
    // PowerShell leaves a `~` after `=` to the program.
    expect(
      (await terminal.words()).map((word) => word.replace('=~', `=${box.home}`)),
      way,
    ).toEqual(expected);
  }
});

test.runIf(HAS_POWERSHELL)(
  'the documented line works with no profile folder, and so does `tab install` typed there',
  () => {
    const line = /`(\$null = New-Item.*?)`/
      .exec(readFileSync(join(ROOT, 'docs/shells.md'), 'utf8'))[1]
      .replace('\\|', '|');
    for (const command of [line, 'tab install --yes']) {
      const box = sandbox().write({ 'package.json': { scripts: { release: 'x' } } });
      expect(box.run('pwsh', ['-Command', command], { env: { SHELL: '/bin/bash' } }).stderr).toBe('');
      const { stdout } = box.run('pwsh', [
        '-Command',
        `(TabExpansion2 'pnpm run rele' 13).CompletionMatches.CompletionText`,
      ]);
      expect(stdout).toBe('release \n');
    }
  },
);
