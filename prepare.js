// npm runs this before it packs or links the package, and for an install from git, since dist/ is not committed.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const root = realpathSync(import.meta.dirname);
const { npm_config_global, npm_config_global_prefix = '', _PACOTE_NO_PREPARE_ } = process.env;

// For `npm install -g git+…`, npm clones us and runs a second npm there to fetch the build tools. That one inherits
// `-g`, so it fetches nothing and instead links the clone, which is about to be deleted, to where we are to be put.
const inGlobalClone = npm_config_global === 'true' && basename(root).startsWith('git-clone');
const inSecondNpm = inGlobalClone && _PACOTE_NO_PREPARE_ !== undefined;

if (!inSecondNpm) {
  if (inGlobalClone) undoLinkToClone();
  if (!existsSync(join(root, 'node_modules/esbuild'))) npm('ci --include=dev --ignore-scripts --no-audit --no-fund');
  npm('run build');
}

function undoLinkToClone() {
  const place = join(npm_config_global_prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/tabd');
  if (!existsSync(place) || realpathSync(place) !== root) return;
  unlinkSync(place);
  mkdirSync(place);
}

/** Local whatever the outer command was, and on stderr, because `npm pack` answers on stdout. */
function npm(command) {
  execSync(`npm ${command} --no-global --location=project --no-dry-run`, { cwd: root, stdio: ['ignore', 2, 2] });
}
