import type { Overlay } from '../../spec/overlay.js';
import { c8 } from './c8.js';

export const nyc: Overlay = {
  ...c8,
  commands: ['report', 'check-coverage', 'instrument', 'merge'].map((name) => ({ name })),
};
