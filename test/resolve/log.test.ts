import { existsSync, mkdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/base/limits.js';
import { DEFAULT_SETTINGS } from '../../src/base/settings.js';
import { logPath } from '../../src/resolve/log.js';
import { resolve } from '../../src/resolve/resolve.js';
import { contextIn, sandbox } from '../support/fixtures.js';

const logging = { settings: { ...DEFAULT_SETTINGS, log: true } };
const project = () => sandbox().write({ 'package.json': { scripts: { ship: 'missing --to hunter2-of-mine' } } });

test('nothing is logged until the user turns the log on', () => {
  const box = project();
  box.tab(['config', 'set', 'daemon', 'off']);
  expect(box.values(['pnpm', 'run', 'sh'])).toEqual(['ship']);
  expect(existsSync(logPath(box.env))).toBe(false);

  expect(box.tab(['config', 'set', 'log', 'on']).stdout).toContain(logPath(box.env));
  box.values(['pnpm', 'run', 'sh']);
  expect(readFileSync(logPath(box.env), 'utf8')).toMatch(
    /pnpm run sh<TAB>\n[^]*belongs to "pnpm run"[^]*Candidates: 1\./,
  );
  expect(statSync(logPath(box.env)).mode & 0o777).toBe(0o600);
});

test("a variable's name stands in place of its value, on the line and in the notes", async () => {
  const box = project();
  const env = { ...box.env, PASS: 'hunter2-of-mine', SHORTER: 'hunter2', PEM: 'first line\nsecond line' };
  await resolve(['pnpm', 'ship', 'hunter2', 'second line', ''], contextIn(box, { ...logging, env }));
  const log = readFileSync(logPath(env), 'utf8');
  expect(log).toContain('pnpm ship $SHORTER $PEM <TAB>');
  expect(log).toContain('missing --to $PASS');
  expect(log).not.toMatch(/hunter2|second line/);
});

test('a full log is set aside, in place of the one before', async () => {
  const box = project();
  const path = logPath(box.env);
  box.write({ [path]: 'x'.repeat(LIMITS.logBytes - 10), [`${path}.1`]: 'older' });
  await resolve(['pnpm', 'run', ''], contextIn(box, logging));
  expect(statSync(`${path}.1`).size).toBe(LIMITS.logBytes - 10);
  expect(statSync(path).size).toBeLessThan(1000);
});

test("a link in the log's place is not followed, and the TAB is answered", async () => {
  const box = project().write({ victim: 'mine' });
  mkdirSync(dirname(logPath(box.env)), { recursive: true });
  symlinkSync(join(box.project, 'victim'), logPath(box.env));
  expect((await resolve(['pnpm', 'run', ''], contextIn(box, logging))).candidates).toMatchObject([{ value: 'ship' }]);
  expect(readFileSync(join(box.project, 'victim'), 'utf8')).toBe('mine');
});
