import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const SOURCES = join(import.meta.dirname, '../corpus');
// Outside the checkout, where a walk upward meets neither our node_modules nor our repository.
export const INSTALLS = join(realpathSync(tmpdir()), `tabd-corpus-${process.getuid?.() ?? 'user'}`);
const NEED_INSTALL_SCRIPTS = ['bun', 'esbuild', 'pnpm'];

const places = {};

/** The directory where `test/corpus/<name>` is installed. It is shared between runs: never write to it. */
export function corpus(name) {
  const installed = placeOf(name);
  if (!existsSync(installed)) install(join(SOURCES, name), installed);
  return installed;
}

export function isInstalled(name) {
  return existsSync(placeOf(name));
}

function placeOf(name) {
  return (places[name] ??= join(INSTALLS, `${name}-${fingerprint(join(SOURCES, name))}`));
}

function install(source, installed) {
  const staging = `${installed}.${process.pid}`;
  const npm = (...args) => execFileSync('npm', args, { cwd: staging, env: withoutNpmRunConfig(), stdio: 'pipe' });
  mkdirSync(INSTALLS, { recursive: true });
  cpSync(source, staging, { recursive: true });
  try {
    npm('install', '--ignore-scripts', '--no-audit', '--no-fund');
    const toBuild = NEED_INSTALL_SCRIPTS.filter((name) => existsSync(join(staging, 'node_modules', name)));
    if (toBuild.length > 0) npm('rebuild', ...toBuild);
    if (!existsSync(installed)) renameSync(staging, installed);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** `npm test` exports its own project's location, which would send a nested npm there. */
export function withoutNpmRunConfig() {
  const own = /^npm_(config_(local_prefix|prefix|global_prefix)$|package_|lifecycle_)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name)));
}

export function fingerprint(source) {
  const hash = createHash('sha256');
  const entries = readdirSync(source, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  // cases.json holds expectations, which change without changing what is installed.
  for (const file of files.filter((path) => !path.endsWith('cases.json')).sort()) hash.update(readFileSync(file));
  return hash.digest('hex').slice(0, 8);
}
