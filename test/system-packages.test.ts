import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from './support/fixtures.js';
import { ROOT } from './support/sandbox.js';
import { findProgram } from './support/system.js';

/** A stand-in for a new Mac: it has zsh, git and openssl, and whatever else is given. */
function onMac(files) {
  const programs = { uname: 'echo Darwin', zsh: '', git: '', openssl: '', ...files };
  const box = sandbox().write(
    Object.fromEntries(Object.entries(programs).map(([name, body]) => [`bin/${name}`, `#!/bin/sh\n${body}`])),
  );
  symlinkSync(findProgram('bash'), join(box.project, 'bin/bash'));
  return () => box.run(join(ROOT, 'test/system-packages.sh'), [], { env: { PATH: join(box.project, 'bin') } });
}

test("on a Mac the tests' packages come from Homebrew", () => {
  const run = onMac({ brew: 'if [ "$1" = --prefix ]; then echo "$PWD/brew"; else echo "brew $*"; fi' });
  expect(run()).toMatchObject({ status: 0, stdout: 'brew install fish shellcheck bash bash-completion@2\n' });
});

test('without Homebrew they are named', () => {
  expect(onMac({ fish: '' })()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no brew to install them: shellcheck bash'),
  });
});
