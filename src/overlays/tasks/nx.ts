import type { Candidate } from '../../spec/answer.js';
import type { Position } from '../../spec/engine.js';
import type { OptionSpec, PositionalSpec } from '../../spec/spec.js';
import { type NxWorkspace, readNxWorkspace } from './nx-projects.js';
import type { TaskRunner } from './task-runner.js';

const list = { separator: ',', variadic: true };
const oneProject: PositionalSpec = { source: 'projects' };
const options: OptionSpec[] = [
  { names: ['--targets', '--target', '-t'], value: { source: 'targets', ...list }, global: true },
  { names: ['--projects', '-p', '--exclude'], value: { source: 'projects', ...list }, global: true },
  { names: ['--project', '--focus'], value: oneProject, global: true },
  { names: ['--configuration', '-c'], value: { source: 'configurations' }, global: true },
];

export const nx: TaskRunner = {
  spec: {
    name: 'nx',
    options,
    positionals: [{ source: 'targets' }, { source: 'projects with the target' }],
    commands: [
      { name: 'run', positionals: [{ source: 'tasks' }] },
      { name: 'run-many', aliases: ['affected', 'graph', 'watch', 'generate', 'g'] },
      { name: 'show', commands: [{ name: 'project', positionals: [oneProject] }] },
    ],
  },
  async readNames(context) {
    const workspace = await readNxWorkspace(context);
    return (source, position) => (workspace ? namesOf(workspace, source, position) : []);
  },
};

function namesOf({ projects, commonTargets }: NxWorkspace, source: string, { parsed, prefix }: Position): Candidate[] {
  const all = [...projects];
  const [target = ''] = parsed.positionals;
  switch (source) {
    case 'targets':
      return named('targets', [...all.flatMap(([, targets]) => [...targets.keys()]), ...commonTargets]);
    case 'configurations':
      return named(
        'configurations',
        all.flatMap(([, targets]) => [...targets.values()].flat()),
      );
    case 'tasks':
      return named(
        'targets',
        all.flatMap(([name, targets]) => tasksOf(name, targets, prefix)),
      );
    case 'projects with the target': {
      const having = all.filter(([, targets]) => targets.has(target)).map(([name]) => name);
      return named('projects', having.length === 0 && commonTargets.includes(target) ? [...projects.keys()] : having);
    }
    default:
      return named('projects', [...projects.keys()]);
  }
}

/** `project:target`, and its configurations only after one more colon, so that they do not crowd the list. */
function tasksOf(project: string, targets: Map<string, string[]>, prefix: string): string[] {
  return [...targets].flatMap(([target, configurations]) => {
    const task = `${project}:${target}`;
    return prefix.startsWith(`${task}:`) ? configurations.map((name) => `${task}:${name}`) : [task];
  });
}

function named(group: string, values: string[]): Candidate[] {
  return values.map((value) => ({ value, group }));
}
