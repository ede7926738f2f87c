import type { Overlay } from '../../spec/overlay.js';
import { CODE, files, MODE, option } from './shared.js';

export const electronVite: Overlay = {
  options: [option('--mode -m', MODE), option('--config -c', files(`electron.vite.*.${CODE}`))],
  commands: [{ name: 'dev', aliases: ['serve'], description: 'Start the development server', unlisted: true }],
};
