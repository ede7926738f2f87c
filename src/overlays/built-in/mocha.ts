import type { Overlay } from '../../spec/overlay.js';
import { files, option, TEST_FILES, TEST_NAMES } from './shared.js';

const ENDINGS = '{js,jsx,ts,tsx,mjs,mts,cjs,cts}';

export const mocha: Overlay = {
  // It runs any file that it is given, whatever its config says.
  tests: { files: [`*.{test,spec}.${ENDINGS}`, `*/{test,tests}/*.${ENDINGS}`] },
  options: [
    option('--grep -g', TEST_NAMES),
    option('--fgrep -f', { ...TEST_NAMES, regex: undefined }),
    option('--reporter -R', {
      from: [
        {
          in: 'tool',
          names: 'lib/reporters/<name>.{js,cjs,mjs}',
          except: ['base', 'index', 'html'],
          group: 'reporters',
        },
        { dependencies: ['mocha*reporter*', 'mochawesome'] },
      ],
      replaces: true,
    }),
    option('--ui -u', {
      from: [{ in: 'tool', names: 'lib/interfaces/<name>.{js,cjs,mjs}', except: ['common', 'index'] }],
      replaces: true,
    }),
    option('--config', files('*mocharc*')),
  ],
  positionals: [TEST_FILES],
};
