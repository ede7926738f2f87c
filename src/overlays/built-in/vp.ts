import type { FileSource, Overlay, OverlayPositional } from '../../spec/overlay.js';
import { CODE, option, SCRIPT_BODIES, SCRIPTS } from './shared.js';
import { vite } from './vite.js';
import { vitest } from './vitest.js';

const declared: FileSource = { file: `vite.config.${CODE}`, path: 'run.tasks.*', group: 'tasks' };
const ofPackages: FileSource = {
  in: 'packages',
  file: 'package.json',
  path: 'scripts.*',
  group: 'scripts',
  fallback: true,
};

const task: OverlayPositional = {
  from: [SCRIPTS, declared, ofPackages, { ...ofPackages, value: '<package>#<name>' }],
  binds: ['<package>#<task>', '<task>'],
  forwards: true,
  replaces: true,
};

/** Vite+, which runs scripts and tools as a package manager does, and has Vite and Vitest built in. */
export const vp: Overlay = {
  tests: vitest.tests,
  options: [
    option('--filter -F', { from: [{ project: 'selectors', group: 'packages' }], binds: '<selector>', replaces: true }),
  ],
  commands: [
    {
      name: 'run',
      positionals: [task],
      passesTo: [
        { ...SCRIPT_BODIES, in: undefined },
        { ...SCRIPT_BODIES, fallback: true },
      ],
    },
    { name: 'exec', positionals: [{ runs: true }] },
    { name: 'test', options: vitest.options, positionals: vitest.positionals, commands: vitest.commands },
    ...['dev', 'build', 'preview'].map((name) => ({ name, options: vite.options })),
  ],
};
