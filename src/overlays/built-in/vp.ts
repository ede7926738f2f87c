import type { FileSource, Overlay, OverlayCommand, OverlayPositional } from '../../spec/overlay.js';
import { CODE, option, SCRIPT_BODIES, SCRIPTS, SELECTORS } from './shared.js';
import { vite } from './vite.js';
import { vitest } from './vitest.js';

const declared: FileSource = { file: `vite.config.${CODE}`, path: 'run.tasks.*', group: 'tasks' };
const ofPackages: FileSource = {
  in: 'packages',
  file: 'package.json',
  path: 'scripts.*',
  group: 'scripts',
};
/** With one of these on the line, the task is looked for in the chosen packages and not here. */
const CHOOSING = ['package', 'selector', '--recursive', '-r'];
const HERE = { unless: CHOOSING };

const task: OverlayPositional = {
  from: [
    { ...SCRIPTS, ...HERE },
    { ...declared, ...HERE },
    { ...ofPackages, needs: CHOOSING },
    { ...ofPackages, value: '<package>#<name>', fallback: true },
  ],
  binds: ['<package>#<task>', '<task>'],
  forwards: true,
  replaces: true,
};

const dependencies: OverlayPositional = {
  from: [{ dependencies: '*', group: 'dependencies' }],
  files: false,
  variadic: true,
  replaces: true,
};

const run: OverlayCommand = {
  name: 'run',
  positionals: [task],
  passesTo: [
    { ...SCRIPT_BODIES, in: undefined, ...HERE },
    { ...declared, path: 'run.tasks.<task>.command', ...HERE },
    { ...SCRIPT_BODIES, needs: CHOOSING },
  ],
};

/** Vite+, which runs scripts and tools as a package manager does, and has Vite and Vitest built in. */
export const vp: Overlay = {
  tests: vitest.tests,
  options: [option('--filter -F', SELECTORS)],
  commands: [
    run,
    { name: 'exec', positionals: [{ runs: true }] },
    ...[
      { name: 'remove', description: 'Remove dependencies' },
      { name: 'update', description: 'Update dependencies' },
      { name: 'why', description: 'Show what needs a package' },
      { name: 'outdated', description: 'Show newer versions' },
    ].map((command) => ({ ...command, unlisted: true, positionals: [dependencies] })),
    { name: 'test', options: vitest.options, positionals: vitest.positionals, commands: vitest.commands },
    ...['dev', 'build', 'preview'].map((name) => ({ name, options: vite.options })),
  ],
};
