import type { Overlay } from '../../spec/overlay.js';
import { ENV_FILES, option } from './shared.js';

export const envCmd: Overlay = {
  options: [
    option('--file -f', ENV_FILES),
    // Until version 11.
    option('--rc-file -r', {}),
    option('--environments -e', {
      from: [{ file: '.env-cmdrc{,.json,.js,.cjs,.mjs}', path: '*', group: 'environments' }],
      separator: ',',
      replaces: true,
    }),
  ],
  positionals: [{ runs: true }],
};
