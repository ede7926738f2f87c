import type { Overlay } from '../../spec/overlay.js';
import { CODE, files, MODE, option } from './shared.js';

export const wxt: Overlay = {
  options: [
    option('--mode -m', MODE),
    option('--config -c', files(`wxt.*.${CODE}`)),
    option('--browser -b', { choices: ['chrome', 'firefox', 'edge', 'safari', 'opera'] }),
  ],
};
