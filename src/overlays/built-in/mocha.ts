import type { Overlay } from '../../spec/overlay.js';
import { files, option, TEST_CODE, TEST_FILES, TEST_NAMES, USUAL_TESTS } from './shared.js';

export const mocha: Overlay = {
  tests: {
    // Mocha runs any file that it is given, so without `spec` this is wider than its own default.
    files: [USUAL_TESTS, `*/{test,tests}/*.${TEST_CODE}`],
    config: {
      file: ['.mocharc.{cjs,js,mjs,yaml,yml,jsonc,json}', 'package.json'],
      flag: '--config',
      at: 'mocha',
      include: 'spec',
      exclude: ['ignore', 'exclude'],
      startsInCwd: true,
      overrides: { exclude: ['--ignore', '--exclude'] },
    },
  },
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
