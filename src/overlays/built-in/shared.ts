// Parts that several overlays have in common.
import type {
  NamesSource,
  OneOrMore,
  OverlayOption,
  OverlayPositional,
  OverlayValue,
  ValueSource,
} from '../../spec/overlay.js';

/** The endings of a config that is code. */
export const CODE = '{ts,js,mts,mjs,cts,cjs}';

export function files(paths: OneOrMore<string>, group = 'config files'): OverlayValue {
  return { from: [{ paths, group }], replaces: true };
}

/** An option that every subcommand may have. */
export function option(names: string, value: OverlayOption['value']): OverlayOption {
  return { names: names.split(' '), global: true, value };
}

export const TSCONFIGS = files(['*tsconfig*.json', 'jsconfig*.json']);
export const ENV_FILES = files(['.env*', '*.env'], 'env files');

export const TEST_CODE = '{js,jsx,ts,tsx,mjs,mts,cjs,cts}';
export const USUAL_TESTS = `*.{test,spec}.${TEST_CODE}`;
export const TEST_FILES: OverlayPositional = {
  from: [{ tests: 'files', group: 'test files' }],
  replaces: true,
  variadic: true,
};
export const TEST_NAMES: OverlayValue = {
  from: [
    { tests: 'tags', match: '@*', group: 'tags' },
    { tests: 'names', group: 'tests' },
  ],
  regex: true,
  files: false,
  replaces: true,
};
export const GIT_REFS: OverlayValue = { from: [{ project: 'refs' }], files: false, replaces: true };

const NOT_MODES = ['local', '*.local', '{,*.}{example,sample,template,dist,defaults,schema,bak,keys,vault}'];

/** `staging` for `.env.staging` and for `.env.staging.local`. */
export const ENV_NAMES: NamesSource = {
  names: ['.env.<name>', '.env.<name>.local'],
  except: NOT_MODES,
  group: 'modes',
};

export const MODES: ValueSource[] = [
  ENV_NAMES,
  { ...ENV_NAMES, in: { file: `vite.config.${CODE}`, flag: ['--config', '-c'], path: 'envDir' } },
];

export const MODE: OverlayValue = { from: MODES, choices: ['development', 'production'], replaces: true };

export const SCRIPTS: ValueSource = { project: 'scripts', group: 'scripts' };
export const PACKAGES: OverlayValue = { from: [{ project: 'packages', group: 'packages' }], replaces: true };
/** As for pnpm's `--filter`. A bare directory is no selector, so files are not offered. */
export const SELECTORS: OverlayValue = {
  from: [{ project: 'selectors', group: 'packages' }],
  binds: '<selector>',
  files: false,
  replaces: true,
};

/** What each package runs for a task that is a script. */
export const SCRIPT_BODIES: ValueSource = {
  in: 'packages',
  file: 'package.json',
  path: 'scripts.<task>',
  value: '<text>',
};

export const COVERAGE_REPORTERS: ValueSource = {
  in: { installed: 'istanbul-reports' },
  names: 'lib/<name>',
  group: 'reporters',
};

const YEARS = [2015, 2016, 2017, 2018, 2019, 2020, 2021, 2022, 2023, 2024];
export const ESBUILD_TARGETS: OverlayValue = {
  choices: ['esnext', ...YEARS.map((year) => `es${year}`), 'node18', 'node20', 'node22', 'node24'],
  separator: ',',
};
