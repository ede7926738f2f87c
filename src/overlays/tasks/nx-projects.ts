import { basename, dirname, join } from 'node:path';
import type { Context } from '../../base/context.js';
import { entriesOf, upwardFrom } from '../../base/directories.js';
import { statOf } from '../../base/stamp.js';
import { type Fields, fieldsOf, parseJsonFile, textOf } from '../../project/data-file.js';
import { type Inputs, ScanCache } from '../../project/scan.js';
import { findWorkspace } from '../../project/workspace.js';
import { stringsOf } from '../../tools/choose/evidence/packages.js';
import { readConfig } from './task-runner.js';

/** By project, then by target: the names of its configurations. */
type Projects = Map<string, Map<string, string[]>>;

export interface NxWorkspace {
  projects: Projects;
  /** Targets that nx.json speaks of, which plugins may give to any project. */
  commonTargets: string[];
}

const NOT_SEARCHED = /^(?:\..*|node_modules|dist|tmp|coverage|src)$/;
const MOST_DIRECTORIES = 20_000;
/** What nx worked out on its last run. Only there are the targets that plugins infer written down. */
const GRAPH = '.nx/workspace-data/project-graph.json';

const scans = new ScanCache<NxWorkspace>(10);

export async function readNxWorkspace(context: Context): Promise<NxWorkspace | undefined> {
  const root = [...upwardFrom(context.cwd)].find((directory) => statOf(join(directory, 'nx.json')));
  if (root === undefined) return undefined;
  const members = (await findWorkspace(root, context.resident))?.members.map(({ directory }) => directory) ?? [];
  return scans.get(`${root}:${members.join()}`, context.resident, (inputs) => scan(root, members, inputs, context));
}

function scan(root: string, members: string[], inputs: Inputs, context: Context): NxWorkspace {
  const read = (path: string): Fields => (inputs.addIfPresent(path) ? readConfig(path, context) : {});
  const graph = inputs.anchor(join(root, GRAPH)) ? fieldsOf(parseJsonFile(join(root, GRAPH)).fields.nodes) : {};
  const rootIsProject = read(join(root, 'package.json')).nx !== undefined;
  const projects: Projects = new Map();
  for (const directory of new Set([...(rootIsProject ? [root] : []), ...members, ...findProjects(root, inputs)])) {
    const [manifest, project] = [read(join(directory, 'package.json')), read(join(directory, 'project.json'))];
    const settings = fieldsOf(manifest.nx);
    const name = textOf(project.name) ?? textOf(settings.name) ?? textOf(manifest.name) ?? basename(directory);
    const scripts = stringsOf(settings.includedScripts ?? Object.keys(fieldsOf(manifest.scripts)));
    const declared = [fieldsOf(fieldsOf(graph[name]).data).targets, settings.targets, project.targets].flatMap(
      targetsIn,
    );
    projects.set(name, new Map([...scripts.map((script): [string, string[]] => [script, []]), ...declared]));
  }
  return { projects, commonTargets: commonTargetsOf(read(join(root, 'nx.json'))) };
}

/** The directories that hold a project.json. */
function findProjects(root: string, inputs: Inputs): string[] {
  const directories = [root];
  const files: string[] = [];
  inputs.anchor(root);
  for (const directory of directories) {
    inputs.add(directory);
    for (const entry of entriesOf(directory)) {
      const path = join(directory, entry.name);
      if (entry.name === 'project.json') files.push(path);
      if (entry.isDirectory() && !NOT_SEARCHED.test(entry.name) && directories.length < MOST_DIRECTORIES)
        directories.push(path);
    }
  }
  return files.map((file) => dirname(file));
}

function targetsIn(targets: unknown): [string, string[]][] {
  return Object.entries(fieldsOf(targets))
    .filter(([name]) => !name.startsWith('//'))
    .map(([name, target]) => [name, Object.keys(fieldsOf(fieldsOf(target).configurations))]);
}

function commonTargetsOf({ targetDefaults, plugins }: Fields): string[] {
  const options = [plugins].flat().flatMap((plugin) => Object.entries(fieldsOf(fieldsOf(plugin).options)));
  const inferred = options.flatMap(([option, value]) => (/targetName$/i.test(option) ? stringsOf(value) : []));
  // A default may also be keyed by an executor or a glob.
  return [...Object.keys(fieldsOf(targetDefaults)).filter((key) => !/[/*]|^nx:/.test(key)), ...inferred];
}
