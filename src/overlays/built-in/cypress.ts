import type { Overlay } from '../../spec/overlay.js';
import { CODE, files, option } from './shared.js';

export const cypress: Overlay = {
  options: [
    option('--browser -b', { choices: ['electron', 'chrome', 'chromium', 'edge', 'firefox', 'webkit'] }),
    option('--config-file -C', files(`cypress*.${CODE}`)),
  ],
  commands: [
    {
      name: 'run',
      options: [
        option('--spec -s', { ...files('*.{cy,spec}.{js,jsx,ts,tsx}', 'test files'), separator: ',' }),
        option('--reporter -r', {
          from: [{ dependencies: ['{mocha,cypress}*reporter*', 'mochawesome'] }],
          choices: ['spec', 'dot', 'json', 'junit', 'teamcity'],
        }),
      ],
    },
  ],
  env: { CYPRESS_CRASH_REPORTS: '0' },
};
