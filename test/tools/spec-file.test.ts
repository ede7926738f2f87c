import { join } from 'node:path';
import { expect, test } from 'vitest';
import { UserError } from '../../src/base/errors.js';
import { readSpecFile } from '../../src/spec-file/read.js';
import { PRINTS_HELP, project } from './harness.js';

const withCommand = (name) => ({ version: 1, spec: { name: 'demo', commands: [{ name }] } });
const userSpec = (box) => join(box.home, '.config/tab/specs/demo.json');

test("a spec file named in a tool's package.json completes it, the user's wins, and edits show at once", async () => {
  const box = project().tool('demo', PRINTS_HELP, { tab: { spec: './tab.json' } });
  expect(await box.write({ 'node_modules/demo/tab.json': withCommand('shipped') }).offered('demo ')).toEqual([
    'shipped',
  ]);
  expect(await box.write({ [userSpec(box)]: withCommand('mine') }).offered('demo ')).toEqual(['mine']);
  box.write({ [userSpec(box)]: `\ufeff${JSON.stringify(withCommand('edited'))}\r\n` });
  expect(await box.offered('demo ', { settings: { deny: ['demo'] } })).toEqual(['edited']);
  expect(box.runs()).toEqual([]);
});

test('a value that only the program knows gets files, and the program is not run', async () => {
  const box = project().tool('demo', PRINTS_HELP);
  box.write({ [userSpec(box)]: { version: 1, spec: { name: 'demo', positionals: [{ source: 'program' }] } } });
  expect(await box.ask('demo ')).toMatchObject({ values: [], files: true });
  expect(box.runs()).toEqual([]);
});

test('a bad spec file gets files and an explanation, and the tool is still not run', async () => {
  const box = project().tool('demo', PRINTS_HELP);
  box.write({ [userSpec(box)]: withCommand(7) });
  const fault = `${userSpec(box)}: spec.commands[0].name`;
  expect(await box.ask('demo ')).toMatchObject({ values: [], files: true, notes: expect.stringContaining(fault) });
  expect(await box.describe('demo')).toEqual({ protocol: undefined, reason: expect.stringContaining(fault) });
  expect(box.runs()).toEqual([]);
});

test.each([
  [{ version: 2, spec: { name: 'a' } }, 'version: '],
  [{ name: 'a' }, 'spec: '],
  [{ version: 1, spec: { name: 'a', comands: [] } }, 'spec: Unrecognized key: "comands"'],
  [
    { version: 1, spec: { name: 'a', options: [{ names: ['env'] }] } },
    'spec.options[0].names[0]: expected a name with its dashes',
  ],
  ['{"version": 1,', 'JSON'],
  [undefined, 'there is no such file'],
])('%j is reported by file and field', async (content, message) => {
  const box = project().write(content === undefined ? {} : { 'spec.json': content });
  const path = join(box.project, 'spec.json');
  const error = await readSpecFile(path).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toContain(`${path}: `);
  expect(error.message).toContain(message);
});
