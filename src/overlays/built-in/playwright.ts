import type { Overlay, OverlayPositional } from '../../spec/overlay.js';
import { CODE, files, GIT_REFS, option, TEST_FILES, TEST_NAMES, TSCONFIGS, USUAL_TESTS } from './shared.js';

const ENGINES = ['chromium', 'firefox', 'webkit'];
const CHANNELS = ['chrome', 'chrome-beta', 'msedge', 'msedge-beta', 'msedge-dev'];

const browsers: OverlayPositional = {
  from: [{ in: { installed: 'playwright-core' }, file: 'browsers.json', path: 'browsers[].name', group: 'browsers' }],
  // pnpm keeps playwright-core out of reach of @playwright/test.
  choices: [...ENGINES, ...CHANNELS],
  variadic: true,
  replaces: true,
};

const config = { file: `playwright.config.${CODE}`, flag: ['--config', '-c'] };

export const playwright: Overlay = {
  tests: {
    files: USUAL_TESTS,
    config: {
      ...config,
      projects: 'projects',
      name: 'name',
      root: 'testDir',
      include: 'testMatch',
      exclude: 'testIgnore',
      inherits: true,
      matchesAnywhere: true,
    },
    projectFlags: ['--project'],
  },
  options: [option('--config -c', files([`playwright*.${CODE}`, `*.playwright.config.${CODE}`]))],
  commands: [
    {
      name: 'test',
      options: [
        option('--project', {
          from: [{ ...config, path: 'projects[].name', group: 'projects' }],
          files: false,
          variadic: true,
          replaces: true,
        }),
        option('--grep -g', TEST_NAMES),
        option('--grep-invert', TEST_NAMES),
        option('--only-changed', GIT_REFS),
        option('--browser', { choices: ['all', ...ENGINES] }),
        option('--reporter', {
          choices: ['list', 'line', 'dot', 'json', 'junit', 'null', 'github', 'html', 'blob'],
          separator: ',',
        }),
        option('--tsconfig', TSCONFIGS),
      ],
      positionals: [{ ...TEST_FILES, regex: true }],
    },
    ...['install', 'install-deps'].map((name) => ({ name, positionals: [browsers] })),
    ...['codegen', 'open', 'screenshot'].map((name) => ({
      name,
      options: [option('--browser -b', { choices: ENGINES }), option('--channel', { choices: CHANNELS })],
    })),
    { name: 'show-trace', positionals: [files('*trace*.zip', 'traces')] },
  ],
};
