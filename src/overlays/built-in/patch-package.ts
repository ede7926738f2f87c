import type { Overlay } from '../../spec/overlay.js';

export const patchPackage: Overlay = {
  positionals: [
    {
      from: [
        { dependencies: '*', group: 'dependencies' },
        // A dependency of a dependency can be patched too.
        { names: 'node_modules/<name>/package.json', group: 'dependencies', fallback: true },
        { names: 'node_modules/@<scope>/<name>', value: '@<scope>/<name>', group: 'dependencies', fallback: true },
      ],
      variadic: true,
    },
  ],
};
