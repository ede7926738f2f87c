import type { Overlay } from '../../spec/overlay.js';
import { option, PACKAGES } from './shared.js';

export const changeset: Overlay = {
  commands: [
    { name: 'version', options: [option('--ignore', PACKAGES)] },
    { name: 'pre', positionals: [{ choices: ['enter', 'exit'] }, { choices: ['alpha', 'beta', 'next', 'rc'] }] },
  ],
};
