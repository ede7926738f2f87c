// Fills dist/code with V8's compiled code, so that the first TAB after an install need not compile its own.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from './shared.js';

/** A project with one tool that answers `complete`, and one that has only help. */
const FILES = {
  'package.json': JSON.stringify({ scripts: { build: 'helps' } }),
  '.config/tab/config.json': JSON.stringify({ version: 1, daemon: false }),
  'node_modules/.bin/answers': "#!/usr/bin/env node\nif (process.argv[2] === 'complete') console.log('run\\n:4');",
  'node_modules/.bin/helps':
    "#!/usr/bin/env node\nif (process.argv[2] === '--help') console.log('Options:\\n  --out');",
};
const LINES = ['pnpm run b', 'pnpm answers r', 'npm run build -- --'];
/** On Windows `__line` only relays. */
const COMMAND = process.platform === 'win32' ? '__line-here' : '__line';

/**
 * V8 compiles a function when it is first called, so this answers a few real TABs and keeps what they compiled. It serves
 * only the Node that runs the build. A failure costs only speed.
 * @type {(buildId: string) => void}
 */
export const precompile = (buildId) => {
  const home = mkdtempSync(join(tmpdir(), 'tab-build-'));
  try {
    for (const [name, text] of Object.entries(FILES)) {
      mkdirSync(dirname(join(home, name)), { recursive: true });
      writeFileSync(join(home, name), text, { mode: 0o700 });
    }
    const env = { PATH: process.env.PATH, HOME: home, USERPROFILE: home };
    for (const line of LINES) {
      const args = [join(ROOT, 'bin/tab.js'), COMMAND, 'zsh', line, '80', 'edition=2', 'framed=yes'];
      execFileSync(process.execPath, args, { cwd: home, env, stdio: 'ignore', timeout: 30_000 });
    }
    const kept = join(home, '.cache/tab/code', buildId);
    mkdirSync(join(ROOT, 'dist/code'));
    // Not copied, which would keep their private mode.
    for (const name of readdirSync(kept)) writeFileSync(join(ROOT, 'dist/code', name), readFileSync(join(kept, name)));
  } catch (error) {
    console.warn(`The first TAB will be slower, because no code could be compiled ahead: ${String(error)}`);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
};
