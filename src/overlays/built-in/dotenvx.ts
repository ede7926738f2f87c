import type { Overlay } from '../../spec/overlay.js';
import { ENV_FILES, option } from './shared.js';

export const dotenvx: Overlay = {
  options: [option('--file -f', ENV_FILES)],
  commands: [{ name: 'run', positionals: [{ runs: true }] }],
};
