import type { Overlay } from '../../spec/overlay.js';
import { CODE, files, MODE, option } from './shared.js';

export const reactRouter: Overlay = {
  options: [option('--mode -m', MODE), option('--config -c', files(`vite.*.${CODE}`))],
};
