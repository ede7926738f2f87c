import type { FileSource, Overlay, OverlayPositional, Shaping } from '../../spec/overlay.js';
import { GIT_REFS, option } from './shared.js';

const file = '.moon/workspace.{yml,yaml,json,toml}';
const PROJECT_FILES = ['moon.{yml,yaml,json,toml}', 'package.json'];
/** Each list of projects, and the part that names a project: a glob's by its directory, and a map's by its key. */
const LISTS: [list: FileSource, part: string][] = [
  [{ file, path: ['projects[]', 'projects.globs[]'], value: '../<name>' }, 'directory'],
  [{ file, path: 'projects.<id>', value: '../<text>' }, 'id'],
  [{ file, path: 'projects.sources.<id>', value: '../<text>' }, 'id'],
];
const TASKS = 'tasks.*.<!options/internal>';

/** A path in every project's file. `<id>` in `value` is the project's name, where its own `id` wins. */
const ofProjects = (path: string, value: string, shaping: Shaping): FileSource[] =>
  LISTS.map(([list, part]) => ({
    in: list,
    file: PROJECT_FILES,
    path: [`<${part}=id>.${path}`, path],
    value: value.replace('<id>', `<${part}>`),
    ...shaping,
  }));

const projects = ofProjects('*', '<id>', { group: 'projects' });
/** Every file in `.moon/tasks`, as a glob from the workspace's file. */
const tasksFiles: FileSource = { file, path: '*', match: 'projects', value: 'tasks/*.{yml,yaml}' };
const everywhere = { value: ':<name>', group: 'in every project' };

const targets: OverlayPositional = {
  from: [
    ...ofProjects(TASKS, '<id>:<name>', { group: 'targets' }),
    // Other files of tasks hold only for projects of some language or tag.
    {
      file: '.moon/{tasks,tasks/all}.yml',
      path: `<!inheritedBy>.${TASKS}`,
      value: ':<name>',
      after: projects,
      group: 'targets',
    },
    ...ofProjects(TASKS, everywhere.value, everywhere),
    { file: '.moon/tasks.yml', path: TASKS, ...everywhere },
    { in: tasksFiles, file: 'all.yml', path: TASKS, ...everywhere },
    ...ofProjects(`<tag=tags>.${TASKS}`, '#<tag>:<name>', { group: 'by tag', fallback: true }),
  ],
  variadic: true,
  replaces: true,
};

export const moon: Overlay = {
  options: [option('--base', GIT_REFS), option('--head', GIT_REFS)],
  commands: [
    ...['run', 'ci', 'exec', 'task'].map((name) => ({ name, positionals: [targets] })),
    ...['check', 'project'].map((name) => ({ name, positionals: [{ from: projects, replaces: true }] })),
  ],
  env: { MOON_TELEMETRY: 'false' },
};

/** Short for `moon exec`. */
export const moonx: Overlay = { positionals: [targets], env: moon.env };
