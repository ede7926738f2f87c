import type { Overlay } from '../../spec/overlay.js';
import { option } from './shared.js';

export const storybook: Overlay = {
  options: [option('--config-dir -c', { from: [{ names: '.storybook*' }], replaces: true })],
  commands: [
    { name: 'dev', description: 'Start the development server', unlisted: true },
    { name: 'build', description: 'Build a static Storybook', unlisted: true },
    { name: 'index', description: 'Write the index of stories', unlisted: true },
    ...Object.entries({
      init: 'Add Storybook to a project',
      add: 'Install an addon',
      remove: 'Remove an addon',
      upgrade: 'Upgrade the Storybook packages',
      automigrate: 'Apply the migrations that the config needs',
      doctor: 'Look for known problems',
      info: 'Print facts about the environment',
    }).map(([name, description]) => ({ name, description, unlisted: true, skipHelp: true })),
  ],
  // For all but the first three commands it downloads another package.
  skipHelp: true,
  env: { STORYBOOK_DISABLE_TELEMETRY: '1' },
};
