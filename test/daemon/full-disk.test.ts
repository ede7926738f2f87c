import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../support/fixtures.js';
import { findProgram } from '../support/system.js';
import { Terminal } from '../support/terminal.js';
import { CAN_CONFINE } from '../tools/harness.js';

const FILL = 'cat /dev/zero >$XDG_RUNTIME_DIR/filler 2>/dev/null';
const withTmpfs = test.runIf(process.platform === 'linux' && CAN_CONFINE && findProgram('bwrap'));

/** What starts a program with a small file system of its own as its runtime directory. */
const onSmallDisk = (box) => `bwrap --dev-bind / / --size 262144 --perms 0700 --tmpfs ${box.runtime}`;

withTmpfs('with the runtime directory full, the daemon says so and does not start', () => {
  const box = sandbox();
  const { status, stderr } = box.run('sh', ['-c', `${onSmallDisk(box)} sh -c '${FILL}; tab daemon start'`]);
  expect(stderr).toContain(`${box.runtime}/tab is full`);
  expect(status).toBe(1);
});

withTmpfs.each(['fish', 'zsh', 'bash'])('%s completes and prints no error once it has filled up', async (shell) => {
  const box = sandbox().write({ 'package.json': { scripts: { release: 'true' } } });
  const real = realpathSync(findProgram(shell));
  box.write({ [join(box.bin, 'on-small-disk')]: `#!/bin/sh\nexec ${onSmallDisk(box)} ${real} "$@"` });
  const terminal = await Terminal.open(Object.assign(box, { program: () => join(box.bin, 'on-small-disk') }), shell);
  for (const command of ['tab daemon start', FILL]) {
    await terminal.reset();
    await terminal.enter(command);
    for (let tabs = 0; tabs < 3; tabs++) {
      expect(await terminal.complete('pnpm run rele')).toBe('pnpm run release ');
      expect(terminal.screen()).toBe('ready> pnpm run release');
    }
  }
});
