import type { Overlay } from '../../spec/overlay.js';
import { GIT_REFS, option, PACKAGES, SCRIPT_BODIES } from './shared.js';

export const lerna: Overlay = {
  packages: { root: 'lerna.json', listedIn: { file: 'lerna.json', path: 'packages' } },
  options: [
    option('--scope', { ...PACKAGES, binds: '<package>' }),
    option('--ignore', PACKAGES),
    option('--since', { ...GIT_REFS, optional: true }),
  ],
  commands: [
    {
      name: 'run',
      positionals: [
        {
          from: [{ in: 'packages', file: 'package.json', path: 'scripts.*', except: '//*', group: 'scripts' }],
          binds: '<task>',
          replaces: true,
        },
      ],
      passesTo: [SCRIPT_BODIES],
    },
    { name: 'exec', positionals: [{ runs: true }] },
    { name: 'diff', positionals: [PACKAGES] },
    {
      name: 'version',
      positionals: [{ choices: ['major', 'minor', 'patch', 'premajor', 'preminor', 'prepatch', 'prerelease'] }],
    },
  ],
};
