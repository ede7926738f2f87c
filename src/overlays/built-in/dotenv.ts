import type { Overlay } from '../../spec/overlay.js';
import { ENV_FILES, ENV_NAMES, option } from './shared.js';

export const dotenv: Overlay = {
  options: [
    option('-e', ENV_FILES),
    option('-v', { files: false }),
    option('-p', { files: false }),
    { names: ['-c'], value: { from: [ENV_NAMES], optional: true } },
  ],
  positionals: [{ runs: true }],
};
