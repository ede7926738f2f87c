import type { Overlay } from '../../spec/overlay.js';
import { ESBUILD_TARGETS, option, TSCONFIGS } from './shared.js';

export const esbuild: Overlay = { options: [option('--target', ESBUILD_TARGETS), option('--tsconfig', TSCONFIGS)] };
