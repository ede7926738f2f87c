import type { FileSource, Overlay, OverlayPositional, ValueSource } from '../../spec/overlay.js';
import { CODE, option, PACKAGES, SCRIPT_BODIES, SELECTORS } from './shared.js';

/** Version 1 called the tasks a pipeline. */
const declared: FileSource = {
  file: 'turbo.{json,jsonc}',
  flag: '--root-turbo-json',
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
const generators: OverlayPositional = {
  from: (['root', 'packages'] as const).map((place) => ({
    in: place,
    file: `turbo/generators/config.${CODE}`,
    flag: ['--config', '-c'],
    path: 'setGenerator().0',
    description: '1.description',
    group: 'generators',
  })),
};
/** The root's own script runs only where the config has the task `//#name`. */
const rootScriptBody: ValueSource = {
  in: 'root',
  file: 'package.json',
  path: 'scripts.<task>',
  value: '<text>',
  given: [{ ...declared, in: 'root', match: '//#<task>' }],
};
const running = { positionals: [tasks], passesTo: [SCRIPT_BODIES, rootScriptBody] };

export const turbo: Overlay = {
  ...running,
  defaultCommand: 'run',
  options: [
    option('--filter -F', SELECTORS),
    // Two options, because the help shows only the long name.
    ...['--dry', '--dry-run'].map((name) =>
      option(name, { choices: ['text', 'json'], optional: true, replaces: true }),
    ),
  ],
  commands: [
    ...['run', 'watch'].map((name) => ({ name, ...running })),
    {
      name: 'generate',
      aliases: ['gen', 'g'],
      positionals: [generators],
      commands: [{ name: 'run', positionals: [generators] }],
    },
    ...['prune', 'ls'].map((name) => ({ name, positionals: [{ ...PACKAGES, variadic: true }] })),
  ],
  env: { TURBO_TELEMETRY_DISABLED: '1' },
};
