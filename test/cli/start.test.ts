import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OVERLAYS } from '../../src/overlays/overlays.js';
import { sandbox } from '../support/fixtures.js';
import { installCopy } from '../support/installation.js';
import { ROOT } from '../support/sandbox.js';

function withoutDaemon() {
  const box = sandbox().write({
    'package.json': { scripts: { release: 'true' } },
    'web/package.json': { scripts: { serve: 'true' } },
  });
  return box.write({ [join(box.home, '.config/tab/config.json')]: { version: 1, daemon: false } });
}

test.each([
  ['altered', (code) => code.fill(0xcc, code.length >> 1, (code.length >> 1) + 400)],
  ['cut short', (code) => code.subarray(0, code.length / 2)],
  ['emptied', () => ''],
])('a TAB keeps its compiled code, and the next answers although that was %s', (_, damage) => {
  const box = withoutDaemon();
  // As under another Node than the one that built it.
  const installed = installCopy(box, 'copy');
  rmSync(join(installed.root, 'dist/code'), { recursive: true });
  const tab = () => installed.tab(['__line', 'fish', 'pnpm run rele']);
  const first = tab();
  const kept = readdirSync(join(box.home, '.cache/tab/code'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  expect(kept).not.toEqual([]);
  for (const path of kept) writeFileSync(path, damage(readFileSync(path)));
  expect(first.stdout).toContain('release');
  expect(tab()).toMatchObject({ status: 0, stdout: first.stdout, stderr: '' });
});

test('the first TAB after an install finds its code compiled', () => {
  const box = withoutDaemon();
  const { stdout } = box.tab(['__line', 'zsh', 'pnpm run rele', '80', 'edition=2', 'framed=yes']);
  expect(stdout).toContain('release');
  const kept = Object.keys(box.snapshot(box.home)).filter((path) => path.includes('/code/'));
  expect(kept.filter((path) => /\/(?:main|line|pnpm)-/.test(path))).toEqual([]);
});

test('the build has each overlay whole, in a file of its own', () => {
  const directory = join(ROOT, 'dist/cli');
  const shipped = readdirSync(directory)
    .filter((name) => name.startsWith('overlay-') && name.endsWith('.json'))
    .map((name) => JSON.parse(readFileSync(join(directory, name), 'utf8')));
  for (const overlay of new Set(OVERLAYS.values())) expect(shipped).toContainEqual(overlay);
});

test.runIf(process.platform === 'linux')('a refused bubblewrap is not tested again while Landlock works', () => {
  const box = withoutDaemon();
  const tries = join(box.root, 'tries');
  box.write({ [join(box.bin, 'bwrap')]: `#!/bin/sh\necho >>${tries}\necho 'bwrap: No permissions' >&2\nexit 1\n` });
  const triesAfter = (name) => {
    box.addTool(name, "if (process.argv.includes('--help')) console.log('Options:\\n  --alpha  A\\n  --beta  B');");
    expect(box.values(['pnpm', name, '--al'])).toEqual(['--alpha']);
    return readFileSync(tries, 'utf8');
  };
  expect(triesAfter('one')).toBe(triesAfter('two'));
});

test.each(['pnpm -C $APP run ', 'cd web && pnpm run '])('`tab explain` reads "%s" as a TAB does', (line) => {
  expect(withoutDaemon().tab(['explain', line], { env: { APP: 'web' } }).stdout).toMatch(/1 candidate:\n +serve/);
});
