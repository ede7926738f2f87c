// Fills dist/code with V8's compiled code, so that the first TAB after an install need not compile its own.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from './shared.js';

const HELP = 'Usage: vite [root]\n\nCommands:\n  build [root]  Build it\n\nOptions:\n  -o, --out <dir>  Where to\n';

/** @type {(name: string, code: string, dependencies?: object) => Record<string, string>} As pnpm would link it. */
const installed = (name, code, dependencies) => ({
  [`node_modules/.bin/${name}`]: `#!/bin/sh\nbasedir=$(dirname "$0")\nexec node "$basedir/../${name}/bin.js" "$@"\n`,
  [`node_modules/${name}/package.json`]: JSON.stringify({
    name,
    version: '1.0.0',
    bin: { [name]: 'bin.js' },
    dependencies,
    peerDependencies: { peer: '*' },
  }),
  [`node_modules/${name}/bin.js`]: "#!/usr/bin/env node\nrequire('./dist/cli');",
  [`node_modules/${name}/dist/cli.js`]: `const unused = () => [require('${name}-core'), require('#own')];\n${code}`,
});

/** A project with one tool that answers `complete`, and one that has only help. Their names give them overlays. */
const FILES = {
  'package.json': JSON.stringify({ scripts: { build: 'vite build' } }),
  '.config/tab/config.json': JSON.stringify({ version: 1, daemon: false }),
  ...installed('vitest', "console.log('run\\n:4');\nconst marker = 'ShellCompDirective';", { '@bomb.sh/tab': '*' }),
  ...installed('vite', `if (process.argv.includes('--help')) console.log(${JSON.stringify(HELP)});`),
};
const LINES = ['pnpm run b', 'pnpm vitest r', 'pnpm vitest r', 'pnpm vite b', 'npm run build -- --'];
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
