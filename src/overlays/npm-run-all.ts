import type { Overlay } from '../spec/overlay.js';
import { SCRIPTS } from './shared.js';

/** `run-s` and `run-p` too. */
export const npmRunAll: Overlay = {
  positionals: [
    {
      from: [SCRIPTS],
      variadic: true,
    },
  ],
};
