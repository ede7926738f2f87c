import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isInNodeVersion } from '../../../src/base/installation.js';
import { sandbox } from '../../support/fixtures.js';
import { ROOT } from '../../support/sandbox.js';

const PREFIXES = [
  ['.nvm/versions/node/v22.3.0', true],
  ['.local/share/fnm/node-versions/v20.12.2/installation', true],
  ['.asdf/installs/nodejs/24.0.1', true],
  ['node-v22.3.0-linux-x64', true],
  ['.npm-global', false],
  ['backup-1.2.3/global', false],
];

test.each(PREFIXES)('~/%s is of one version of Node: %s', (name, isOfOneVersion) => {
  const box = sandbox();
  const prefix = join(box.home, name);
  expect(isInNodeVersion(join(prefix, 'lib/node_modules/tabd'))).toBe(isOfOneVersion);

  // The link is as in fnm. A file in the way of ~/.local, or else a failing npm, stops install.sh once it has chosen.
  mkdirSync(prefix, { recursive: true });
  symlinkSync(prefix, join(box.root, 'current'));
  box.write({ [join(box.bin, 'npm')]: '#!/bin/sh\necho "$*" >&2; exit 1\n', [join(box.home, '.local/bin')]: '' });
  box.write({ [join(box.bin, 'tar')]: '#!/bin/sh\n' });
  const { stderr } = box.run(join(ROOT, 'install.sh'), [], { env: { npm_config_prefix: join(box.root, 'current') } });
  expect(stderr).toContain(isOfOneVersion ? `cannot write to ${box.home}/.local` : 'this failed: npm pack');
});
