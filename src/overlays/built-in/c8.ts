import type { Overlay } from '../../spec/overlay.js';
import { COVERAGE_REPORTERS, option } from './shared.js';

export const c8: Overlay = {
  options: [option('--reporter -r', { from: [COVERAGE_REPORTERS], replaces: true })],
  positionals: [{ runs: true }],
  commands: ['report', 'check-coverage'].map((name) => ({ name })),
};
