import type { Overlay } from '../../spec/overlay.js';
import { CODE, files, option } from './shared.js';

export const rollup: Overlay = {
  options: [
    option('--config -c', files([`rollup*.${CODE}`, `*.rollup*.${CODE}`])),
    option('--plugin -p', {
      from: [{ dependencies: ['@rollup/plugin-<name>', 'rollup-plugin-<name>'], group: 'plugins' }],
      replaces: true,
    }),
  ],
};
