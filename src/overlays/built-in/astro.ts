import type { Overlay } from '../../spec/overlay.js';
import { CODE, files, MODE, option } from './shared.js';

export const astro: Overlay = {
  options: [option('--mode', MODE), option('--config', files(`astro.*.${CODE}`))],
  env: { ASTRO_TELEMETRY_DISABLED: '1' },
};
