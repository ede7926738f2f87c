import { devNull } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { withUsualSpelling } from '../../src/base/windows.js';
import { fixes } from '../../src/cli/setup/doctor/fixes.js';
import { installedEditions } from '../../src/cli/setup/powershell.js';
import { toolAt } from '../../src/project/bins.js';
import { shimTarget } from '../../src/project/shim.js';
import { createContext } from '../../src/resolve/resolve.js';
import { replyToLine } from '../../src/resolve/shell-line.js';
import { nushell } from '../../src/shells/nushell.js';
import { powershell } from '../../src/shells/powershell.js';
import { behindShim, withNullDevice } from '../../src/tools/run/windows.js';
import { contextIn, sandbox } from '../support/fixtures.js';

// What Windows writes differently, and any system can check. `npm run windows` runs the rest under Wine.
function pretendWindows() {
  const real = Object.getOwnPropertyDescriptor(process, 'platform');
  Object.defineProperty(process, 'platform', { value: 'win32' });
  onTestFinished(() => void Object.defineProperty(process, 'platform', real));
}

test("a request's Path is its PATH on Windows, and only there", async () => {
  const { home, project } = sandbox();
  const env = { USERPROFILE: home, Path: '"C:\\a b";C:\\c', SYSTEMROOT: 'C:\\Windows', npm_config_x: '1' };
  expect(withUsualSpelling(env)).toBe(env);
  pretendWindows();
  expect((await createContext({ cwd: project, env, startedAt: 0, inDaemon: false })).env).toEqual({
    USERPROFILE: home,
    PATH: 'C:\\a b;C:\\c',
    SystemRoot: 'C:\\Windows',
    npm_config_x: '1',
  });
});

test('on Windows a path may be typed with backslashes', async () => {
  const box = sandbox().write({ 'package.json': {}, 'packages/web/package.json': {} });
  const reply = async (shell, text) =>
    JSON.parse(await replyToLine(shell, { text, facts: [], cwd: box.project }, contextIn(box), { onNotice() {} }));
  const inserts = async (line) =>
    (await reply(powershell, Buffer.from(line).toString('base64'))).candidates.map(({ insert }) => insert);
  // Nothing fits, so the word is offered in its own place.
  expect(await inserts('pnpm -C .\\pack')).toEqual(['.\\pack']);
  pretendWindows();
  expect(await inserts('pnpm -C .\\pack')).toEqual(['.\\packages\\']);
  expect(await inserts('pnpm --dir=packages\\')).toEqual(['--dir=packages\\web\\']);
  expect(await inserts('pnpm -C ./pack')).toEqual(['./packages/']);
  expect((await reply(nushell, 'pnpm -C .\\pack')).candidates).toMatchObject([{ value: '"./packages/"' }]);
});

test("Bun's shim and Node's own npm.cmd lead to their scripts", () => {
  const { project } = sandbox().write({
    'bin/x.exe': 'MZ',
    'bin/x.bunx': Buffer.from('modules\\é\\cli.js"\0node ', 'utf16le'),
    'bin/y.exe': 'MZ',
    'npm.cmd': 'SET "NPM_CLI_JS=%~dp0\\npm\\cli.js"\r\n"%NODE_EXE%" "%NPM_CLI_JS%" %*\r\n',
  });
  expect(['bin/x.exe', 'bin/y.exe', 'npm.cmd'].map((name) => shimTarget(join(project, name)))).toEqual([
    join(project, 'modules/é/cli.js'),
    undefined,
    join(project, 'npm/cli.js'),
  ]);
});

test.each([
  ['#!/usr/bin/env node\r\n', []],
  ['#!/usr/bin/env -S node --no-warnings\n', ['--no-warnings']],
  ['#!/usr/bin/env bun\n', undefined],
  ['#!/usr/bin/env nodemon\n', undefined],
])('a script that starts with %j is given to Node with %j, past its .cmd shim', (shebang, flags) => {
  const { project } = sandbox().write({
    'cli.js': shebang,
    'x.cmd': '@IF NOT DEFINED NODE_PATH (\r\n  @SET "NODE_PATH=C:\\store"\r\n)\r\nnode "%~dp0\\cli.js" %*\r\n',
  });
  const tool = toolAt(join(project, 'x.cmd'));
  expect(behindShim(tool, 'node', ['a&b'], {})).toBeUndefined();
  pretendWindows();
  expect(behindShim(tool, 'node', ['a&b'], { NODE_PATH: 'C:\\own' })).toEqual(
    flags && { file: 'node', args: [...flags, tool.target, 'a&b'], env: { NODE_PATH: 'C:\\store;C:\\own' } },
  );
});

test("an overlay's /dev/null names no folder on Windows", () => {
  pretendWindows();
  expect(withNullDevice({ A: '/dev/null', B: '/dev/null/off.log', C: '/dev/nullable' })).toEqual({
    A: devNull,
    B: join(process.execPath, 'off.log'),
    C: '/dev/nullable',
  });
});

test('the PowerShell that started tab comes first, and the fixes run in either', () => {
  pretendWindows();
  expect(installedEditions({ PSModulePath: 'C:\\Documents\\WindowsPowerShell\\Modules' })).toEqual(['powershell']);
  expect(installedEditions({ PSModulePath: 'C:\\Documents\\PowerShell\\Modules' })).toEqual(['pwsh', 'powershell']);
  expect(fixes().inTurn(fixes().remove("C:\\it's"), 'tab doctor')).toBe(
    "Remove-Item -LiteralPath 'C:\\it''s'; tab doctor",
  );
});
