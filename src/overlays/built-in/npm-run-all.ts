import type { Overlay, OverlayValue } from '../../spec/overlay.js';
import { option, SCRIPTS } from './shared.js';

const scripts: OverlayValue = { from: [SCRIPTS], variadic: true, replaces: true };

/** `run-s` and `run-p`. */
export const runScripts: Overlay = { positionals: [scripts] };

export const npmRunAll: Overlay = {
  options: ['--parallel -p', '--sequential -s', '--serial'].map((names) => option(names, scripts)),
  positionals: [scripts],
};
