import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nushell } from '../../src/shells/nushell.js';
import { USES_CONDA_SHELLS } from '../support/conda.js';
import { sandbox } from '../support/fixtures.js';
import { installCopy } from '../support/installation.js';
import { daemonStatus } from '../support/processes.js';
import { ROOT } from '../support/sandbox.js';
import { PROMPT, Terminal } from '../support/terminal.js';
import { addCannedTool } from './keystrokes.js';

const EARLIER_COMPLETER = `$env.config.completions.external.completer = {|spans| [$'($spans.0)-earlier'] }`;

function project() {
  return sandbox().write({ 'package.json': { scripts: { release: 'ship it' } }, 'notes.txt': '' });
}

test.each([
  ['pnpm vite ', ['pnpm', 'vite', '']],
  ['pnpm "a \\"b\\\\" `c d` \'e\\\' --x="f g', ['pnpm', 'a "b\\', 'c d', 'e\\', '--x=f g']],
  ['pnpm "my ', ['pnpm', 'my ']],
  ['pnpm a\\ b', ['pnpm', 'a\\', 'b']],
])('%j has the words %j', (line, words) => {
  expect(nushell.split(line, []).words).toEqual(words);
});

test('other commands go to the completer that was there, however often the text is added', async () => {
  const box = project();
  const texts = ['pnpm', 'pnpm', 'npm'].map((launcher) => box.tab([launcher, 'nu']).stdout);
  const terminal = await Terminal.open(box, 'nushell', {
    rc: [EARLIER_COMPLETER, ...texts, 'alias pr = pnpm run'].join('\n'),
  });
  expect(terminal.screen()).toBe(PROMPT);
  expect(await terminal.complete('pr rele')).toBe('pr release ');
  expect(await terminal.complete('^npm run rele')).toBe('^npm run release ');
  expect(await terminal.complete('git ')).toBe('git git-earlier');
  expect(await terminal.complete('pnpm release note')).toBe('pnpm release notes.txt');
});

test('a warm TAB starts no Node, a moved tab is followed, and a removed one leaves files', async () => {
  const box = project();
  const first = installCopy(box, 'it\'s the "first"');
  const terminal = await Terminal.open(box, 'nushell', { rc: first.tab(['init', 'nushell']).stdout });
  first.tab(['daemon', 'start']);
  first.edit('bin/tab.js', () => 'throw new Error();');
  expect(await terminal.complete('pnpm run rele')).toBe('pnpm run release ');

  const second = installCopy(box, 'second');
  rmSync(first.root, { recursive: true });
  expect(await terminal.complete('pnpm run rele')).toBe('pnpm run release ');
  expect((await daemonStatus(box)).running).toBe(true);

  rmSync(second.root, { recursive: true });
  rmSync(join(box.bin, 'tab'));
  expect(await terminal.complete('pnpm note')).toBe('pnpm notes.txt');
  await terminal.waitFor(() => terminal.screen() === `${PROMPT} pnpm notes.txt`);
});

test('a variable is looked up', async () => {
  const box = sandbox().write({ 'app/package.json': { scripts: { release: 'ship it' } } });
  const terminal = await Terminal.open(box, 'nushell', { env: { APP: 'app' } });
  expect(await terminal.complete('pnpm -C $env.APP run rele')).toBe('pnpm -C $env.APP run release ');
});

test('no quote mark is left open, and a file completes after a flag', async () => {
  const box = project().write({ 'package.json': { scripts: { 'my task': 'a', 'my turn': 'b', build: 'c' } } });
  const terminal = await Terminal.open(box, 'nushell');
  for (const typed of ['pnpm ', 'pnpm run ', 'pnpm run m']) expect(await terminal.complete(typed)).toBe(typed);
  expect(await terminal.complete('pnpm build --out=note')).toBe('pnpm build --out=notes.txt ');
});

// Only from 0.115 can a script name a built-in command that an alias hides.
test.skipIf(USES_CONDA_SHELLS)('aliases of built-in commands change nothing', async () => {
  const box = sandbox().write({ 'app/package.json': { scripts: { release: 'ship it' } } });
  const aliases = ['open', 'which', 'get', 'first', 'lines', 'complete'].map((name) => `alias ${name} = ^touch ran`);
  const rc = `${aliases.join('\n')}\n$env.APP = 'app'\n${box.setUpText('nushell')}`;
  const terminal = await Terminal.open(box, 'nushell', { rc });
  const before = box.snapshot();
  expect(await terminal.complete('pnpm -C $env.APP run rele')).toBe('pnpm -C $env.APP run release ');
  await terminal.complete('other a');
  expect(box.snapshot()).toEqual(before);
});

test('a bare command completes in a shell that was open when it was added', async () => {
  const box = project();
  addCannedTool(box, { greet: 'hello\n:4\n' });
  const env = { PATH: `${box.project}/node_modules/.bin:${box.env.PATH}` };
  const terminal = await Terminal.open(box, 'nushell', { env });
  box.tab(['config', 'set', 'commands', 'canned']);
  expect(await terminal.complete('canned greet h')).toBe('canned greet hello ');
});

test("a program's own script completes it by name and by path, and chains too", async () => {
  const box = project();
  const program = `#!/usr/bin/env node
import('${ROOT}/dist/library/index.js').then(({ handleCompletion }) =>
  handleCompletion({ name: 'my-cli', commands: [{ name: 'deploy' }] }));`;
  box.write({ [join(box.bin, 'my-cli')]: program, 'my bin/my-cli': program });
  const rc = `${EARLIER_COMPLETER}\n${box.run('my-cli', ['completion', 'nushell']).stdout}`;
  const terminal = await Terminal.open(box, 'nushell', { rc });
  expect(await terminal.complete('my-cli de')).toBe('my-cli deploy ');
  expect(await terminal.complete('^"./my bin/my-cli" de')).toBe('^"./my bin/my-cli" deploy ');
  expect(await terminal.complete('git ')).toBe('git git-earlier');
});
