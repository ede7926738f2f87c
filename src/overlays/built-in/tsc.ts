import type { Overlay } from '../../spec/overlay.js';
import { option, TSCONFIGS } from './shared.js';

export const tsc: Overlay = {
  ignoresCase: true,
  options: [option('--project -p', TSCONFIGS), option('--build -b', { ...TSCONFIGS, variadic: true })],
};
