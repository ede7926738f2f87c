import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';

function withoutDaemon() {
  const box = sandbox().write({
    'package.json': { scripts: { release: 'true' } },
    'web/package.json': { scripts: { serve: 'true' } },
  });
  return box.write({ [join(box.home, '.config/tab/config.json')]: { version: 1, daemon: false } });
}

test.each([
  ['altered', (code) => code.fill(0xcc, 2000, 2400)],
  ['cut short', (code) => code.subarray(0, code.length / 2)],
  ['emptied', () => ''],
])('a TAB keeps its compiled code, and the next answers although that was %s', (_, damage) => {
  const box = withoutDaemon();
  const tab = () => box.tab(['__line', 'fish', 'pnpm run rele']);
  const first = tab();
  const kept = readdirSync(join(box.home, '.cache/tab/code'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  expect(kept).not.toEqual([]);
  for (const path of kept) writeFileSync(path, damage(readFileSync(path)));
  expect(first.stdout).toContain('release');
  expect(tab()).toMatchObject({ status: 0, stdout: first.stdout, stderr: '' });
});

test.each(['pnpm -C $APP run ', 'cd web && pnpm run '])('`tab explain` reads "%s" as a TAB does', (line) => {
  expect(withoutDaemon().tab(['explain', line], { env: { APP: 'web' } }).stdout).toMatch(/1 candidate:\n +serve/);
});
