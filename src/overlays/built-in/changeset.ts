import type { Overlay } from '../../spec/overlay.js';
import { GIT_REFS, option, PACKAGES } from './shared.js';

export const changeset: Overlay = {
  options: [option('--since', GIT_REFS)],
  commands: [
    { name: 'version', options: [option('--ignore', PACKAGES)] },
    { name: 'pre', positionals: [{ choices: ['enter', 'exit'] }, { choices: ['alpha', 'beta', 'next', 'rc'] }] },
  ],
};
