import type { FileSource, Overlay, OverlayValue, Shaping, ValueSource } from '../../spec/overlay.js';
import { option, SCRIPT_BODIES } from './shared.js';

/** A path from each target, in all the places where a project declares them. */
const ofTargets = (path: string, shaping: Shaping): FileSource[] =>
  [
    { in: 'packages', file: 'project.json', path: `targets.<task>${path}` } as const,
    { in: 'packages', file: 'package.json', path: `nx.targets.<task>${path}` } as const,
    // Only in what nx worked out on its last run are the targets that plugins infer written down.
    {
      in: 'root',
      file: '.nx/workspace-data/project-graph.json',
      path: `nodes.<package>.data.targets.<task>${path}`,
    } as const,
  ].map((source) => ({ ...source, except: '//*', ...shaping }));

const targets = (shaping: Shaping): ValueSource[] => [
  { in: 'packages', file: 'package.json', path: ['nx.includedScripts', 'scripts.*'], match: '<task>', ...shaping },
  ...ofTargets('', shaping),
];

const anyTarget: OverlayValue = {
  from: [
    ...targets({ group: 'targets' }),
    // A default may also be keyed by an executor or a glob.
    { in: 'root', file: 'nx.json', path: 'targetDefaults.*', except: ['*/*', 'nx:*'], group: 'targets' },
    { in: 'root', file: 'nx.json', path: 'plugins[].options.*argetName[]', group: 'targets' },
  ],
  binds: '<task>',
  replaces: true,
};
const project: OverlayValue = {
  from: [{ project: 'packages', group: 'projects' }],
  binds: '<package>',
  replaces: true,
};
const list = { separator: ',', variadic: true };
const passesTo = [SCRIPT_BODIES, ...ofTargets('.command', {}), ...ofTargets('.options.command', {})];

export const nx: Overlay = {
  packages: {
    root: 'nx.json',
    markedBy: 'project.json',
    rootMarkedBy: 'nx',
    namedBy: [
      { file: 'project.json', path: 'name' },
      { file: 'package.json', path: 'nx.name' },
    ],
  },
  defaultCommand: 'run',
  options: [
    option('--targets --target -t', { ...anyTarget, ...list }),
    option('--projects -p', { ...project, ...list }),
    option('--exclude', { from: project.from, replaces: true, ...list }),
    option('--project', project),
    option('--focus', project),
    option('--configuration -c', { from: ofTargets('.configurations.*', { group: 'configurations' }), replaces: true }),
  ],
  positionals: [
    anyTarget,
    {
      // No file may show yet which projects a plugin gives the target.
      from: [...targets({ value: '<package>', group: 'projects' }), { project: 'packages', fallback: true }],
      binds: '<package>',
    },
  ],
  passesTo,
  commands: [
    {
      name: 'run',
      positionals: [
        {
          from: [
            ...targets({ value: '<package>:<task>', group: 'targets' }),
            ...ofTargets('.configurations.*', { value: '<package>:<task>:<name>', group: 'targets', fallback: true }),
          ],
          binds: '<package>:<task>',
          replaces: true,
        },
      ],
      passesTo,
    },
    ...['run-many', 'affected'].map((name) => ({ name, passesTo })),
    { name: 'show', commands: [{ name: 'project', positionals: [project] }] },
  ],
  roomEnv: {
    NX_DAEMON: 'false',
    NX_ISOLATE_PLUGINS: 'false',
    NX_WORKSPACE_DATA_DIRECTORY: '{scratch}/nx-data',
    NX_CACHE_DIRECTORY: '{scratch}/nx-cache',
  },
};
