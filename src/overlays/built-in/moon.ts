import type { FileSource, Overlay, OverlayPositional, Shaping } from '../../spec/overlay.js';
import { GIT_REFS, option } from './shared.js';

const file = '.moon/workspace.{yml,yaml,json,toml}';
const PROJECT_FILE = 'moon.{yml,yaml,json,toml}';
/** A project that a glob finds is named by its directory, and one in a map by its key. Its own `id` wins over both. */
const PLACES: [list: FileSource, id: string][] = [
  [{ file, path: ['projects[]', 'projects.globs[]'], value: '../<name>' }, '<directory>'],
  [{ file, path: 'projects.<id>', value: '../<text>' }, '<id>'],
  [{ file, path: 'projects.sources.<id>', value: '../<text>' }, '<id>'],
];

const ofTasks = (value: string, shaping: Shaping): FileSource[] =>
  PLACES.flatMap(([list, id]) => [
    { in: list, file: PROJECT_FILE, path: '<!id>.tasks.*', value: value.replace('<id>', id), ...shaping },
    { in: list, file: PROJECT_FILE, path: '<id=id>.tasks.*', value, ...shaping },
  ]);

const targets: OverlayPositional = {
  from: [
    ...ofTasks('<id>:<name>', { group: 'targets' }),
    ...ofTasks(':<name>', { group: 'in every project' }),
    { file: ['.moon/tasks.yml', '.moon/tasks/*.yml'], path: 'tasks.*', value: ':<name>', group: 'in every project' },
  ],
  variadic: true,
  replaces: true,
};
const projects: OverlayPositional = { from: ofTasks('<id>', { group: 'projects' }), replaces: true };

export const moon: Overlay = {
  options: [option('--base', GIT_REFS), option('--head', GIT_REFS)],
  commands: [
    ...['run', 'ci', 'exec', 'task'].map((name) => ({ name, positionals: [targets] })),
    ...['check', 'project'].map((name) => ({ name, positionals: [projects] })),
  ],
  env: { MOON_TELEMETRY: 'false' },
};
