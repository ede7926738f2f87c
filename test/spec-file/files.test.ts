import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { checkConfig } from '../../src/config/check.js';
import { OVERLAYS } from '../../src/overlays/overlays.js';
import { readSpecFile } from '../../src/spec-file/read.js';
import { checkSpecFile } from '../../src/spec-file/schema.js';
import { app } from '../values/support.js';
import { currentSchemas, schemaPath } from './schemas.js';

const shipped = (name) => JSON.parse(readFileSync(schemaPath(name), 'utf8'));

test.each(['spec', 'config'])('the %s schema is current; `npx tsx test/spec-file/schemas.ts` writes it', (name) => {
  expect(shipped(name)).toEqual(currentSchemas()[name]);
});

test('every overlay of ours is plain data that a spec file could hold', () => {
  for (const overlay of OVERLAYS.values()) {
    const written = JSON.parse(JSON.stringify({ version: 1, overlay }));
    expect(checkSpecFile(written).overlay).toEqual(overlay);
  }
});

test("the config's schema agrees with tab's own check", () => {
  const schema = z.fromJSONSchema(shipped('config'));
  const configs = [{ $schema: 'x', waitMs: 200, deny: ['a'] }, { waitMs: 199 }, { help: 'no' }, { denny: [] }];
  const verdicts = configs.map((one) => [
    schema.safeParse(one).success,
    checkConfig(JSON.stringify(one)).faults.length,
  ]);
  expect(verdicts).toEqual([
    [true, 0],
    [false, 1],
    [false, 1],
    [false, 1],
  ]);
});

test('a spec file takes $schema, comments and trailing commas, and bad syntax is named by its line', async () => {
  const box = app({
    'a.json': '{ "$schema": "x", // why\n"version": 1, "spec": { "name": "a", }, }',
    'b.json': '{\n"a" 1}',
  });
  expect(await readSpecFile(join(box.project, 'a.json'))).toEqual({ name: 'a' });
  await expect(readSpecFile(join(box.project, 'b.json'))).rejects.toThrow('colon expected at line 2, column 5');
});

test('in a legacy encoding, a spec file and a manifest lose only their garbled words, and the cause is named', async () => {
  const latin1 = (data) => Buffer.from(JSON.stringify(data), 'latin1');
  const box = app({ 'package.json': latin1({ scripts: { größe: 'x', go: 'echo café' } }) });
  const commands = [{ name: 'café' }, { name: 'tea' }];
  box.write({ [box.specPath('ship')]: latin1({ version: 1, spec: { name: 'ship', commands } }) });
  expect(box.values(['pnpm', 'ship', ''])).toEqual(['tea']);
  expect(box.tab(['explain', 'pnpm ship ']).stdout).toContain('ship.json: line 1 is not UTF-8');
  expect(box.tab(['pnpm', 'complete', '--', 'run', '']).stdout).toMatch(/^go\techo caf\?\n:/);
  expect(box.tab(['explain', 'pnpm run ']).stdout).toMatch(/package\.json .*line 1 is not UTF-8/);
  await expect(readSpecFile(box.specPath('ship'))).rejects.toThrow('line 1 is not UTF-8');
});

test.each(['LD_PRELOAD', 'NODE_OPTIONS', 'PATH', 'Path'])('an overlay may not set %s', (name) => {
  expect(() => checkSpecFile({ version: 1, overlay: { env: { [name]: 'x' } } })).toThrow("the tool's own variables");
});
