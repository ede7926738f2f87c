import type { FileSource, Overlay, OverlayValue, Shaping, ValueSource } from '../../spec/overlay.js';
import { GIT_REFS, option, SCRIPT_BODIES } from './shared.js';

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
const tags: ValueSource = {
  in: 'packages',
  file: ['project.json', 'package.json'],
  path: ['tags[]', 'nx.tags[]'],
  value: 'tag:<name>',
  group: 'tags',
  fallback: true,
};
const projectsOrTags = [{ project: 'packages', group: 'projects' } as const, tags];
const projectAndTarget: OverlayValue = {
  from: [
    ...targets({ value: '<package>:<task>', group: 'targets' }),
    ...ofTargets('.configurations.*', { value: '<package>:<task>:<name>', group: 'targets', fallback: true }),
  ],
  binds: ['<package>:<task>:*', '<package>:<task>'],
  replaces: true,
};

/** A plugin's package.json names a file that lists its generators or executors, and each of those names its schema. */
const collection = (keys: string): { in: FileSource; file: string } => ({
  in: { in: { installed: '<plugin>', through: '@nx/*' }, file: 'package.json', path: keys },
  file: 'collection.json',
});
const schemaFlags = (keys: string, shaping: Shaping): Overlay['flags'] => {
  // An entry is called by its key, or by one of its aliases.
  const schemas = [`${keys}.<entry>.schema`, `${keys}.*.<entry=aliases>.schema`].map((path) => ({
    in: { ...collection(keys), path },
    file: 'schema.json',
    ...shaping,
  }));
  return {
    names: schemas.map((schema) => ({
      ...schema,
      path: 'properties.*',
      value: '--<name>',
      description: 'description',
      group: 'options',
    })),
    values: schemas.map((schema) => ({ ...schema, path: 'properties.<flag>.enum[]' })),
  };
};
const GENERATORS = '{generators,schematics}';
const generators = {
  ...collection(GENERATORS),
  path: `${GENERATORS}.*.<!hidden>`,
  description: 'description',
  group: 'generators',
};
const EXECUTOR = { match: '<plugin>:<entry>' };
const flags = schemaFlags('{executors,builders}', {
  needs: 'task',
  given: [
    ...ofTargets('.executor', EXECUTOR),
    { in: 'root', file: 'nx.json', path: 'targetDefaults.<task>.executor', ...EXECUTOR, fallback: true },
  ],
});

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
    option('--projects -p', { ...project, from: projectsOrTags, negatedBy: '!', ...list }),
    option('--exclude', { from: projectsOrTags, replaces: true, ...list }),
    option('--base', GIT_REFS),
    option('--head', GIT_REFS),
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
  flags,
  commands: [
    { name: 'run', positionals: [projectAndTarget], passesTo, flags },
    ...['run-many', 'affected'].map((name) => ({ name, passesTo })),
    {
      name: 'generate',
      aliases: ['g'],
      positionals: [
        {
          from: [
            { ...generators, value: '<plugin>:<name>' },
            { ...generators, fallback: true },
          ],
          binds: ['<plugin>:<entry>', '<entry>'],
          replaces: true,
        },
      ],
      flags: schemaFlags(GENERATORS, { needs: 'entry' }),
    },
    {
      name: 'show',
      commands: [
        { name: 'project', positionals: [project] },
        { name: 'target', positionals: [projectAndTarget] },
      ],
    },
  ],
  roomEnv: {
    NX_DAEMON: 'false',
    NX_ISOLATE_PLUGINS: 'false',
    NX_WORKSPACE_DATA_DIRECTORY: '{scratch}/nx-data',
    NX_CACHE_DIRECTORY: '{scratch}/nx-cache',
  },
};
