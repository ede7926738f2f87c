import { execFileSync } from 'node:child_process';
import { corpus } from './corpus.js';
import { ROOT } from './sandbox.js';

export default function setup() {
  execFileSync(process.execPath, ['esbuild.config.js'], { cwd: ROOT, stdio: 'inherit' });
  for (const name of ['managers', 'protocols', 'headline']) corpus(name);
}
