import { execFileSync } from 'node:child_process';
import { ROOT } from './sandbox.js';

export default function build() {
  execFileSync(process.execPath, ['esbuild.config.js'], { cwd: ROOT, stdio: 'inherit' });
}
