import type { Overlay } from '../../spec/overlay.js';
import { option, TSCONFIGS } from './shared.js';

export const tsx: Overlay = { options: [option('--tsconfig', TSCONFIGS)] };
