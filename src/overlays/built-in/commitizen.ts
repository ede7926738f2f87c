import type { Overlay } from '../../spec/overlay.js';

export const commitizen: Overlay = {
  commands: [
    {
      name: 'init',
      description: 'Install an adapter and name it in package.json',
      unlisted: true,
      // It has no help, and this command installs a package.
      skipHelp: true,
      positionals: [
        { from: [{ dependencies: '{,@*/}cz-*', group: 'adapters' }], choices: ['cz-conventional-changelog'] },
      ],
    },
  ],
};
