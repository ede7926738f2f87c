import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withPacked } from '../../library/packed.js';
import { addCli, corpusProgram } from '../../library/project.js';
import { sandbox as bareSandbox } from '../../support/fixtures.js';

const sandbox = () => withPacked(bareSandbox());

const DECLARED = { tab: { protocol: 'complete' } };

test('a CLI on the library passes, and is told how fast it is', () => {
  const box = sandbox();
  addCli(box, 'my-cli', corpusProgram('commander'), 'tabd-complete');
  const { status, stdout } = box.tab(['check', 'my-cli']);
  expect(stdout).toMatch(/^ok +detected +by the tabd protocol/m);
  expect(stdout).toMatch(/^ok +option values +.* --env=` offers dev/m);
  expect(stdout).toMatch(/^ok +command tree +\d+ requests/m);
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
  [
    'imports the library and does its work',
    { dependencies: { tabd: '*' } },
    'require("tabd"); console.log("done"); if (require("fs").existsSync("node_modules")) require("fs").writeFileSync("x", "")',
    /FAIL +reply +.*"done"/,
  ],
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

/** A hand-written tool with commands three deep and many options, which runs `act` for the words `trigger`. */
const handWritten = (trigger, act) => `#!/bin/sh
shift 2
[ "$*" != '${trigger}' ] || { ${act}; }
case "$*" in
  '') seq -f 'command%g' 20; echo db ;;
  'db ') printf 'migrate\\nseed\\n' ;;
  'db migrate ') printf 'up\\ndown\\n' ;;
  'db migrate down --') seq -f '--flag%g' 20 ;;
  'db migrate down -') echo -x ;;
  'db seed '*) echo one; echo two ;;
esac
echo :4`;

function checkHandWritten(trigger, act) {
  const box = sandbox().write({
    'package.json': { name: 'cli', bin: 'cli', ...DECLARED },
    cli: handWritten(trigger, act),
  });
  return box.run('sh', ['-c', 'tab check cli > log; status=$?; cat log; exit $status']);
}

test('a tree is walked to its end, where values repeat, and its own log is no write', () => {
  const { status, stdout } = checkHandWritten('never', ':');
  expect(stdout).toMatch(/^ok +command tree .* every command and option/m);
  expect(status).toBe(0);
});

test.each([
  ['command20 ', 'echo "Error: oops" >&2; exit 1', /FAIL +command tree +`cli complete -- command20 ""`.*oops/],
  ['db migrate down --flag20 ', 'echo :1; exit', /FAIL +command tree .*--flag20 ""` ended with :1/],
  ['db migrate down -x ', 'exit 0', /FAIL +command tree .*-x ""` printed nothing/],
  ['db seed ', 'mkdir -p a/b; : > a/b/c', /FAIL +changes nothing .* a, a\/b, a\/b\/c changed/],
  ['', '[ ! -f package.json ] || echo >> package.json', /FAIL +changes nothing .* package.json changed/],
])('a tool that answers "%s" with `%s` fails', (trigger, act, expected) => {
  expect(checkHandWritten(trigger, act)).toMatchObject({ status: 1, stdout: expect.stringMatching(expected) });
});

test('every source of a definition is run, in hidden commands and after other arguments too', () => {
  const box = sandbox();
  const source = `import { handleCompletion } from 'tabd-complete';
const thrower = (message) => () => { throw new Error(message) };
const regions = { web: ['eu'] };
await handleCompletion({ name: 'my-cli', commands: [
  { name: 'fine', positionals: [{ complete: () => ['web'] }, { complete: ({ positionals }) => regions[positionals[0]].slice() }] },
  { name: 'secret', hidden: true, commands: [{ name: 'deep', options: [{ names: ['-e'], value: { complete: thrower('first') } }] }] },
  { name: 'copy', positionals: [{}, { complete: async () => thrower('second')() }] },
  { name: 'tag', positionals: [{ exec: 'git tag' }] },
  { name: 'quit', positionals: [{ complete: () => process.exit(3) }] },
] });`;
  addCli(box, 'my-cli', source, 'tabd-complete');
  const { status, stdout } = box.tab(['check', 'my-cli']);
  expect(stdout.match(/(?<=^FAIL +command tree +`my-cli complete -- ).*/gm).toSorted()).toEqual([
    'copy . ""` had a source fail: second',
    'quit ""` had a source fail: the program exited before the source had ended',
    'secret deep -e ""` had a source fail: first',
    expect.stringMatching(/^tag ""` had a source fail: exec takes a list .* \["git","tag"\]/),
  ]);
  expect(status).toBe(1);
});

test("a subcommand that crashes under yargs's own protocol fails", () => {
  const box = sandbox();
  const source = `import yargs from 'yargs';
yargs(process.argv.slice(2)).command('boom', '', () => { throw new Error('oops') }).completion().parse();`;
  addCli(box, 'my-cli', source, 'yargs');
  expect(box.tab(['check', 'my-cli']).stdout).toMatch(/^FAIL +command tree .* boom ""`.*oops/m);
});

test.each([
  ['by hand', DECLARED, 'console.log(":0")'],
  ['of one kind', DECLARED, 'console.log("json\\n:8")'],
  [
    'by the library',
    { dependencies: { 'tabd-complete': '*' } },
    'require("tabd-complete").handleCompletion({ name: "x" })',
  ],
  ['by a spec file', { tab: { spec: './spec.json' } }, ''],
])('a tool that takes only files, %s, passes', (_how, manifest, source) => {
  const box = sandbox().addTool('my-cli', source, manifest);
  box.write({ 'node_modules/my-cli/spec.json': { version: 1, spec: { name: 'my-cli' } } });
  const { status, stdout } = box.tab(['check', 'my-cli']);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^ok +through tab .* offers files/m)]);
});

test('files that a TAB only falls back on are a failure', () => {
  const source = `if (!process.env.TOKEN) throw new Error('no token');
require('tabd-complete').handleCompletion({ name: 'my-cli', commands: [{ name: 'start' }] });`;
  const manifest = { bin: { 'my-cli': 'cli.js', other: 'other.js' }, dependencies: { 'tabd-complete': '*' } };
  const { status, stdout } = sandbox()
    .addTool('my-cli', source, manifest)
    .tab(['check', 'my-cli'], { env: { TOKEN: '1' } });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^FAIL +through tab .*no token/m)]);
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
