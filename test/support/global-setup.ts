import { execFileSync } from 'node:child_process';
import { corpus } from './corpus.js';
import { installedBy, INSTALLERS } from './installers.js';
import { ROOT } from './sandbox.js';
import { makeZshDump } from './zsh-dump.js';

export default function setup() {
  execFileSync(process.execPath, ['esbuild.config.js'], { cwd: ROOT, stdio: 'inherit' });
  for (const name of ['managers', 'protocols', 'headline', 'runners']) corpus(name);
  for (const installer of Object.keys(INSTALLERS)) installedBy(installer, 'small');
  makeZshDump();
}
