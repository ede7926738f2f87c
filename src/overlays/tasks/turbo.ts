import { join } from 'node:path';
import type { Context } from '../../base/context.js';
import { upwardFrom } from '../../base/directories.js';
import { statOf } from '../../base/stamp.js';
import { fieldsOf, textOf } from '../../project/data-file.js';
import { type Inputs, ScanCache } from '../../project/scan.js';
import { findWorkspace, type Workspace } from '../../project/workspace.js';
import type { Candidate } from '../../spec/answer.js';
import type { OptionSpec, PositionalSpec } from '../../spec/spec.js';
import { type Names, readConfig, type TaskRunner } from './task-runner.js';

const CONFIGS = ['turbo.json', 'turbo.jsonc'];

const positionals: PositionalSpec[] = [{ source: 'tasks', variadic: true }];
const options: OptionSpec[] = [
  { names: ['--filter', '-F'], value: { source: 'packages' }, global: true },
  { names: ['--concurrency', '--cache', '--cache-dir', '--cwd', '--global-deps', '--team'], value: {}, global: true },
];

const scans = new ScanCache<Candidate[]>(10);

export const turbo: TaskRunner = {
  spec: {
    name: 'turbo',
    options,
    positionals,
    commands: [
      ...['run', 'watch'].map((name) => ({ name, positionals })),
      ...['prune', 'ls'].map((name) => ({ name, positionals: [{ source: 'packages', variadic: true }] })),
      ...['bin', 'boundaries', 'completion', 'daemon', 'gen', 'generate', 'info', 'link'].map((name) => ({ name })),
      ...['login', 'logout', 'query', 'scan', 'telemetry', 'unlink'].map((name) => ({ name })),
    ],
  },
  readNames,
};

async function readNames(context: Context): Promise<Names> {
  const workspace = await findWorkspace(context.cwd, context.resident);
  const root =
    workspace?.root ?? [...upwardFrom(context.cwd)].find((at) => CONFIGS.some((name) => statOf(join(at, name))));
  if (root === undefined) return () => [];
  const members = workspace?.members ?? [];
  const tasks = await scans.get(`${root}:${members.map(({ path }) => path).join()}`, context.resident, (inputs) =>
    readTasks(root, members, inputs, context),
  );
  return (source, { parsed }) =>
    source === 'tasks'
      ? tasks.filter(({ value }) => !parsed.positionals.includes(value))
      : members.flatMap(({ name, path }) => (name ? [{ value: name, description: path, group: 'packages' }] : []));
}

function readTasks(root: string, members: Workspace['members'], inputs: Inputs, context: Context): Candidate[] {
  const files = [
    ...CONFIGS.map((name) => join(root, name)).filter((file) => inputs.anchor(file)),
    ...members
      .flatMap(({ directory }) => CONFIGS.map((name) => join(directory, name)))
      .filter((file) => inputs.addIfPresent(file)),
  ];
  return files.flatMap((file) => {
    // Version 1 called them the pipeline.
    const { tasks, pipeline } = readConfig(file, context);
    return Object.entries(fieldsOf(tasks ?? pipeline)).flatMap(([id, task]) => {
      const description = textOf(fieldsOf(task).description);
      // `web#build` runs by either name.
      return [...new Set([id.slice(id.indexOf('#') + 1), id])].map((value) => ({ value, description, group: 'tasks' }));
    });
  });
}
