import type { Overlay } from '../../spec/overlay.js';
import { option } from './shared.js';

export const eas: Overlay = {
  commands: ['build', 'submit'].map((name) => ({
    name,
    options: [
      option('--profile -e', { from: [{ file: 'eas.json', path: `${name}.*`, group: 'profiles' }], replaces: true }),
    ],
  })),
};
