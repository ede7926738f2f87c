// `npm run newest-managers`: asks the registry whether a manager has a newer release than the one that we describe.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import semver from 'semver';
import { SOURCES } from '../support/corpus.js';

const NO_MANAGERS = ['nushell'];

const { dependencies } = JSON.parse(readFileSync(join(SOURCES, 'managers/package.json'), 'utf8'));
for (const [installedAs, wanted] of Object.entries(dependencies).filter(([name]) => !NO_MANAGERS.includes(name))) {
  // An alias such as `pnpm-10` follows only its own major.
  const [, name = installedAs, pinned] = /^(?:npm:(.+)@)?(.+)$/.exec(wanted);
  const range = name === installedAs ? 'latest' : semver.major(pinned);
  const listed = execFileSync('npm', ['view', `${name}@${range}`, 'version', '--json'], { encoding: 'utf8' });
  const [newest] = semver.rsort([JSON.parse(listed)].flat());
  const isBehind = semver.gt(newest, pinned);
  console.log(`${name.padEnd(20)}${pinned.padEnd(12)}${isBehind ? `${newest} is out` : 'is the newest'}`);
  if (isBehind) process.exitCode = 1;
}
