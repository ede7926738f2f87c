import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installingEnvironment, INSTALLS, withoutNpmRunConfig } from './installing.js';

export const SOURCES = join(import.meta.dirname, '../corpus');
const NEED_INSTALL_SCRIPTS = ['bun', 'esbuild', 'pnpm'];
/** No test is about who installed these, and Bun takes a tenth of npm's time. */
export const INSTALLED_BY_BUN = ['headline', 'library', 'protocols', 'runners'];

const places = {};

/** The directory where `test/corpus/<name>` is installed. It is shared between runs: never write to it. */
export function corpus(name) {
  if (process.env.UNIT_TESTS_ONLY) throw new Error(`A unit test must not need the ${name} corpus`);
  const installed = placeOf(name);
  if (!existsSync(installed)) install(name, installed);
  return installed;
}

export function isInstalled(name) {
  return existsSync(placeOf(name));
}

function placeOf(name) {
  return (places[name] ??= join(INSTALLS, `${name}-${fingerprint(join(SOURCES, name))}`));
}

function install(name, installed) {
  const staging = `${installed}.${process.pid}`;
  const npm = (...args) => execFileSync('npm', args, { cwd: staging, env: withoutNpmRunConfig(), stdio: 'pipe' });
  mkdirSync(INSTALLS, { recursive: true });
  cpSync(join(SOURCES, name), staging, { recursive: true });
  try {
    if (INSTALLED_BY_BUN.includes(name)) installWithBun(staging);
    else npm('install', '--ignore-scripts', '--no-audit', '--no-fund');
    const toBuild = NEED_INSTALL_SCRIPTS.filter((one) => existsSync(join(staging, 'node_modules', one)));
    if (toBuild.length > 0) npm('rebuild', ...toBuild);
    if (!existsSync(installed)) renameSync(staging, installed);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function installWithBun(cwd) {
  const bun = join(corpus('managers'), 'node_modules/.bin/bun');
  const args = ['install', '--ignore-scripts', '--linker', 'hoisted', '--no-save'];
  execFileSync(bun, args, { cwd, env: installingEnvironment(), stdio: 'pipe' });
}

export function fingerprint(source) {
  const hash = createHash('sha256');
  const entries = readdirSync(source, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  // cases.json holds expectations, which change without changing what is installed.
  for (const file of files.filter((path) => !path.endsWith('cases.json')).sort()) hash.update(readFileSync(file));
  return hash.digest('hex').slice(0, 8);
}
