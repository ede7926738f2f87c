import type { Overlay, OverlayPositional } from '../../spec/overlay.js';

const site: OverlayPositional = {
  from: [{ names: '<name>/.vitepress', group: 'sites' }],
  replaces: true,
};

// It has no help: `--help` starts the server, and `build --help` a build.
const known = { unlisted: true, skipHelp: true };

export const vitepress: Overlay = {
  skipHelp: true,
  commands: [
    { name: 'dev', description: 'Start the development server', ...known, positionals: [site] },
    { name: 'build', description: 'Build the site', ...known, positionals: [site] },
    { name: 'preview', description: 'Serve the built site', ...known, positionals: [site] },
    { name: 'init', description: 'Set up a new site', ...known },
  ],
};
