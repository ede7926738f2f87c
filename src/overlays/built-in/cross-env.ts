import type { Overlay } from '../../spec/overlay.js';

export const crossEnv: Overlay = { positionals: [{ runs: true }] };
