import type { Overlay, OverlayPositional } from '../../spec/overlay.js';

const platform: OverlayPositional = {
  from: [
    { names: '{android,ios}', group: 'platforms' },
    { dependencies: '@capacitor/<name>', match: '{android,ios}', group: 'platforms' },
  ],
  replaces: true,
};

export const cap: Overlay = {
  commands: [
    { name: 'add', positionals: [{ choices: ['android', 'ios'] }] },
    ...['sync', 'update', 'copy', 'build', 'run', 'open', 'ls', 'doctor'].map((name) => ({
      name,
      positionals: [platform],
    })),
  ],
};
