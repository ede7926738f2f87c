import type { Overlay } from '../../spec/overlay.js';
import { SCRIPTS } from './shared.js';

export const startServerAndTest: Overlay = { positionals: [{ from: [SCRIPTS], variadic: true, replaces: true }] };
