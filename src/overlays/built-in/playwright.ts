import type { Overlay, OverlayPositional } from '../../spec/overlay.js';
import { CODE, files, option, TEST_FILES, TSCONFIGS } from './shared.js';

const ENGINES = ['chromium', 'firefox', 'webkit'];
const CHANNELS = ['chrome', 'chrome-beta', 'msedge', 'msedge-beta', 'msedge-dev'];

const browsers: OverlayPositional = {
  from: [{ in: { installed: 'playwright-core' }, file: 'browsers.json', path: 'browsers[].name', group: 'browsers' }],
  // pnpm keeps playwright-core out of reach of @playwright/test.
  choices: [...ENGINES, ...CHANNELS],
  variadic: true,
  replaces: true,
};

export const playwright: Overlay = {
  options: [option('--config -c', files([`playwright*.${CODE}`, `*.playwright.config.${CODE}`]))],
  commands: [
    {
      name: 'test',
      options: [
        option('--project', {
          from: [
            { file: `playwright.config.${CODE}`, flag: ['--config', '-c'], path: 'projects[].name', group: 'projects' },
          ],
          replaces: true,
        }),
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
