// Where the tests' packages are installed, and with which settings.
import { execFileSync } from 'node:child_process';
import { mkdirSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// Outside the checkout, where a walk upward meets neither our node_modules nor our repository.
export const INSTALLS = join(realpathSync(tmpdir()), `tabd-corpus-${process.getuid?.() ?? 'user'}`);

const settings = {};

/** `npm test` exports its own project's location, which would send a nested npm there. */
export function withoutNpmRunConfig() {
  const own = /^npm_(config_(local_prefix|prefix|global_prefix)$|package_|lifecycle_)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name)));
}

/** The developer's registry and certificates, with one throw-away HOME for all the stores and caches. */
export function installingEnvironment() {
  const { CI: _freezesLockfiles, ...env } = withoutNpmRunConfig();
  const registry = installingRegistry();
  const home = join(INSTALLS, 'home');
  mkdirSync(home, { recursive: true });
  return {
    ...Object.fromEntries(Object.entries(env).filter(([name]) => !/^(?:XDG_|npm_|PNPM_HOME)/.test(name))),
    HOME: home,
    npm_config_cache: npmSetting('cache'),
    npm_config_audit: 'false',
    npm_config_registry: registry,
    pnpm_config_registry: registry,
    YARN_NPM_REGISTRY_SERVER: registry.replace(/\/$/, ''),
    YARN_ENABLE_TELEMETRY: '0',
  };
}

export function installingRegistry() {
  return npmSetting('registry');
}

export function npmSetting(key) {
  settings[key] ??= execFileSync('npm', ['config', 'get', key], { env: withoutNpmRunConfig(), encoding: 'utf8' });
  return settings[key].trim();
}
