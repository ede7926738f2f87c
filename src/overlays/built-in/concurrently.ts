import type { Overlay } from '../../spec/overlay.js';
import { SCRIPTS } from './shared.js';

export const concurrently: Overlay = {
  positionals: [
    {
      from: ['npm', 'pnpm', 'yarn', 'bun', 'node'].map((runner) => ({
        ...SCRIPTS,
        value: `${runner}:<name>`,
        fallback: true,
      })),
      variadic: true,
    },
  ],
};
