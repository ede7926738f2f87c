import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { installCopy } from '../support/installation.js';
import { daemonsOf, daemonStatus, EVENTUALLY } from '../support/processes.js';
import { findProgram } from '../support/system.js';
import { Terminal } from '../support/terminal.js';

/** fish, after a first TAB, with a `bash` on PATH that leaves a trace. */
async function warmFish() {
  const box = sandbox().write({
    'package.json': { scripts: { release: 'true' } },
    'a/package.json': { scripts: { alpha: 'true' } },
    'b/package.json': { scripts: { beta: 'true' } },
  });
  const trace = join(box.root, 'relayed');
  box.write({ [join(box.bin, 'bash')]: `#!/bin/sh\n: >${trace}\nexec ${findProgram('bash')} "$@"` });
  box.tab(['daemon', 'start']);
  const terminal = await Terminal.open(box, 'fish', { env: { APP: 'a' } });
  const needsRelay = async () => {
    rmSync(trace, { force: true });
    expect(await terminal.complete('pnpm run rele')).toBe('pnpm run release ');
    return existsSync(trace);
  };
  expect(await needsRelay()).toBe(true);
  // On a busy machine a reply may come too late for the quick way.
  await expect.poll(needsRelay, EVENTUALLY).toBe(false);
  return { box, terminal, needsRelay };
}

const onLinux = test.runIf(process.platform === 'linux');

onLinux('a warm TAB in fish starts no process, sees a changed variable, and leaves nothing in its files', async () => {
  const { box, terminal } = await warmFish();
  const stem = join(box.runtime, 'tab', String(terminal.process.pid));
  expect(['.ask', '.reply'].map((suffix) => readFileSync(stem + suffix, 'utf8'))).toEqual(['+', '']);
  expect(await terminal.complete('pnpm -C $APP run ')).toBe('pnpm -C $APP run alpha ');
  await terminal.reset();
  await terminal.enter('set -x APP b');
  expect(await terminal.complete('pnpm -C $APP run ')).toBe('pnpm -C $APP run beta ');
  box.tab(['daemon', 'stop']);
  expect(existsSync(`${stem}.ask`)).toBe(false);
});

onLinux.each(['SIGSTOP', 'SIGKILL'])(
  'after the daemon gets %s, fish answers and finds the quick way again',
  async (signal) => {
    const { box, terminal, needsRelay } = await warmFish();
    process.kill((await daemonStatus(box)).pid, signal);
    expect(await needsRelay()).toBe(true);
    await expect.poll(needsRelay, EVENTUALLY).toBe(false);
    expect(terminal.screen()).toBe('ready> pnpm run release');
  },
);

onLinux('after an upgrade an open fish leaves the old daemon', async () => {
  const box = sandbox().write({ 'package.json': { scripts: { release: 'true' } } });
  const copy = installCopy(box, 'copy');
  copy.tab(['daemon', 'start']);
  const [old] = daemonsOf(box);
  const terminal = await Terminal.open(box, 'fish', { rc: copy.tab(['init', 'fish']).stdout });
  for (let tabs = 0; tabs < 2; tabs++) await terminal.complete('pnpm run rele');
  copy.setBuild('99.0.0-upgraded');
  expect(await terminal.complete('pnpm run rele')).toBe('pnpm run release ');
  await expect.poll(() => daemonsOf(box), EVENTUALLY).not.toContain(old);
});
