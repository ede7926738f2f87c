import type { FileSource, Overlay, OverlayPositional, ValueSource } from '../../spec/overlay.js';
import { option, PACKAGES, SCRIPT_BODIES } from './shared.js';

/** Version 1 called the tasks a pipeline. */
const declared: FileSource = {
  file: 'turbo.{json,jsonc}',
  path: '{tasks,pipeline}.*',
  description: 'description',
  group: 'tasks',
};
/** Offered only once a package's name is begun, so that they do not crowd the list. */
const ofOnePackage: ValueSource = {
  in: 'packages',
  file: 'package.json',
  path: 'scripts.*',
  value: '<package>#<name>',
  group: 'tasks',
  fallback: true,
};

const tasks: OverlayPositional = {
  from: [
    // `web#build` runs by either name.
    { ...declared, in: 'root', match: ['*#<name>', '<name>'] },
    { ...declared, in: 'root' },
    { ...declared, in: 'packages' },
    ofOnePackage,
  ],
  binds: ['<package>#<task>', '<task>'],
  variadic: true,
  replaces: true,
};
const running = { positionals: [tasks], passesTo: [SCRIPT_BODIES] };

export const turbo: Overlay = {
  ...running,
  defaultCommand: 'run',
  options: [
    option('--filter -F', {
      from: [{ project: 'selectors', group: 'packages' }, ofOnePackage],
      binds: '<selector>',
      replaces: true,
    }),
  ],
  commands: [
    ...['run', 'watch'].map((name) => ({ name, ...running })),
    ...['prune', 'ls'].map((name) => ({ name, positionals: [{ ...PACKAGES, variadic: true }] })),
  ],
  env: { TURBO_TELEMETRY_DISABLED: '1' },
};
