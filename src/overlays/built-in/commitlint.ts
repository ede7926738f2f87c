import type { Overlay } from '../../spec/overlay.js';
import { GIT_REFS, option } from './shared.js';

export const commitlint: Overlay = { options: [option('--from -f', GIT_REFS), option('--to -t', GIT_REFS)] };
