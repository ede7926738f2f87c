import type { Overlay } from '../../spec/overlay.js';
import { CODE, files, option } from './shared.js';

export const drizzleKit: Overlay = {
  options: [
    option('--config', files([`drizzle*.${CODE}`, 'drizzle*.json'])),
    option('--schema', files([`*schema*.${CODE}`, `*/{schema,schemas}/*.${CODE}`], 'schemas')),
  ],
};
