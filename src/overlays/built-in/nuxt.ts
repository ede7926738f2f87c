import type { Overlay } from '../../spec/overlay.js';
import { CODE, ENV_FILES, option } from './shared.js';

const CONFIG = `nuxt.config.${CODE}`;

export const nuxt: Overlay = {
  options: [
    option('--dotenv', ENV_FILES),
    option('--envName', {
      from: [{ file: CONFIG, path: '$env.*', group: 'environments' }],
      choices: ['development', 'production'],
      replaces: true,
    }),
  ],
  env: { NUXT_TELEMETRY_DISABLED: '1' },
};
