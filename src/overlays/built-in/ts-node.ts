import type { Overlay } from '../../spec/overlay.js';
import { option, TSCONFIGS } from './shared.js';

export const tsNode: Overlay = { options: [option('--project -P', TSCONFIGS)] };
