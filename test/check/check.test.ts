import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addCli, corpusProgram } from '../library/project.js';
import { sandbox } from '../support/fixtures.js';

const DECLARED = { tab: { protocol: 'complete' } };

test('a CLI on the library passes, and is told how fast it is', () => {
  const box = sandbox();
  addCli(box, 'my-cli', corpusProgram('commander'));
  const { status, stdout } = box.tab(['check', 'my-cli']);
  expect(stdout).toMatch(/^ok +detected +by the tabd protocol/m);
  expect(stdout).toMatch(/^ok +option values +.* --env=` offers dev/m);
  expect(stdout).toMatch(/speed +\d+ ms/);
  expect(stdout).toMatch(/^ok +through tab/m);
  expect(status).toBe(0);
});

test('a tool is found by its path, and by its name inside its own package', () => {
  const box = sandbox().write({
    'package.json': { name: '@acme/my-cli', bin: 'cli', ...DECLARED },
    cli: '#!/bin/sh\nprintf "start\\n:4\\n"',
  });
  for (const bin of ['my-cli', './cli']) expect(box.tab(['check', bin]).status).toBe(0);
  chmodSync(join(box.project, 'cli'), 0o644);
  expect(box.tab(['check', './cli'])).toMatchObject({ status: 1, stdout: expect.stringContaining('chmod +x') });
});

test.each([
  ['is not detected', {}, 'require("fs").writeFileSync("x", "")', /FAIL +detected +it is never run.*\n.*"protocol"/],
  ['has only help', {}, 'if (process.argv.includes("--help")) console.log("Usage")', /FAIL +detected +.*--help/],
  ['writes a file', DECLARED, 'require("fs").writeFileSync("x", "")', /FAIL +changes nothing.*\n.*exit before/],
  ['crashes', DECLARED, 'throw new TypeError("oops")', /FAIL +reply +.*TypeError: oops\n.*exit with 0/],
  ['prints no directive', DECLARED, 'console.log("start")', /FAIL +reply +.*ended with "start"\n.*:4/],
  ['prints a count', DECLARED, 'console.log("a\\nb\\nc\\n:3")', /FAIL +reply +.*\n.*not a count/],
  ['fails on a word', DECLARED, 'console.log("a\\n:4"); process.exit(process.argv[4] ? 2 : 0)', /FAIL +unknown word/],
  ['offers nothing', DECLARED, 'console.log(":4")', /FAIL +through tab +a TAB offers nothing/],
  ['has no spec file', { tab: { spec: './none.json' } }, '', /FAIL +spec file +.*no such file/],
])('a tool that %s fails with a remedy, and changes nothing', (_what, manifest, source, expected) => {
  const box = sandbox().addTool('my-cli', source, manifest);
  const before = box.snapshot();
  expect(box.tab(['check', 'my-cli'])).toMatchObject({ status: 1, stdout: expect.stringMatching(expected) });
  expect(box.snapshot()).toEqual(before);
});

test('faults that tab works around are warnings', () => {
  const source = `const [command, , ...words] = process.argv.slice(2);
const values = words.at(-2) === '--env' ? 'prod' : words.at(-1) === '--' ? '--env' : 'Welcome to my tool\\nstart';
if (command === 'complete') console.log(values + '\\n:4');`;
  const { status, stdout } = sandbox().addTool('my-cli', source).tab(['check', 'my-cli']);
  expect(stdout).toMatch(/^warn +detected +.*only a hint\n.*"protocol": "complete"/m);
  expect(stdout).toMatch(/^warn +reply +.*Welcome to my tool/m);
  expect(stdout).toMatch(/^warn +option values +.*does not offer prod/m);
  expect(status).toBe(0);
});

test('a missing tool is a clear error', () => {
  const box = sandbox();
  expect(box.tab(['check'])).toMatchObject({ status: 1, stderr: expect.stringContaining('missing tool') });
  expect(box.tab(['check', 'nope'])).toMatchObject({ status: 1, stderr: expect.stringContaining('give its path') });
});
