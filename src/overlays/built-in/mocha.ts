import type { Overlay } from '../../spec/overlay.js';
import { files, option } from './shared.js';

const ENDINGS = '{js,jsx,ts,tsx,mjs,mts,cjs,cts}';

export const mocha: Overlay = {
  options: [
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
  positionals: [
    { ...files([`*.{test,spec}.${ENDINGS}`, `*/{test,tests}/*.${ENDINGS}`], 'test files'), variadic: true },
  ],
};
