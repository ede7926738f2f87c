import type { Overlay } from '../../spec/overlay.js';
import { CODE, ESBUILD_TARGETS, files, option, TSCONFIGS } from './shared.js';

export const tsup: Overlay = {
  options: [
    option('--config', files([`tsup*.${CODE}`, 'tsup*.json'])),
    option('--tsconfig', TSCONFIGS),
    option('--target', ESBUILD_TARGETS),
    option('--format', { choices: ['esm', 'cjs', 'iife'], separator: ',' }),
    option('--platform', { choices: ['node', 'browser', 'neutral'] }),
  ],
};
