import { join } from 'node:path';
import { upwardFrom } from '../base/directories.js';
import { type DataFile, fieldsOf, readDataFile, stringsOf, textOf } from './data-file.js';
import { Inputs } from './inputs.js';
import type { Package } from './manifest.js';

const CONFIGS = ['deno.json', 'deno.jsonc'];

/** A directory's `deno.json` and `package.json` as one package, whose scripts are its tasks and then its scripts. */
export async function denoPackageAt(directory: string, config?: string): Promise<Package | undefined> {
  let own: DataFile | undefined;
  for (const file of config ? [config] : CONFIGS.map((name) => join(directory, name)))
    own ??= await readDataFile(file, true);
  const manifest = await readDataFile(join(directory, 'package.json'));
  const first = own ?? manifest;
  if (!first) return undefined;
  const tasks = Object.entries(fieldsOf(own?.fields.tasks));
  const bodies = Object.fromEntries(tasks.map(([name, task]) => [name, bodyOf(task)]));
  const described = tasks.map(([name, task]) => [name, textOf(fieldsOf(task).description)] as const);
  // A task wins over a script of its name, and is listed first.
  const scripts = { ...bodies, ...fieldsOf(manifest?.fields.scripts), ...bodies };
  const fields = { ...manifest?.fields, ...own?.fields, ...(Object.keys(scripts).length > 0 && { scripts }) };
  return {
    ...((manifest?.problem && !own?.problem ? manifest : first) as DataFile),
    directory,
    fields,
    name: textOf(own?.fields.name) ?? textOf(manifest?.fields.name),
    descriptions: new Map(described.filter((entry): entry is [string, string] => entry[1] !== undefined)),
  };
}

/** The packages at and above `directory`, nearest first. */
export async function denoPackagesAbove(directory: string): Promise<Package[]> {
  const found = await Promise.all([...upwardFrom(directory)].map((above) => denoPackageAt(above)));
  return found.filter((one) => one !== undefined);
}

export function isDenoWorkspaceRoot({ fields }: Package): boolean {
  return fields.workspace !== undefined || fields.workspaces !== undefined;
}

export async function denoMembers(root: Package): Promise<Package[]> {
  const { workspace, workspaces } = root.fields;
  const patterns = [workspace, fieldsOf(workspace).members, workspaces, fieldsOf(workspaces).packages].flatMap(
    stringsOf,
  );
  const { directoriesMatching } = await import('./workspace-globs.js');
  const directories = (await directoriesMatching(root.directory, patterns, new Inputs())).filter(
    (one) => one !== root.directory,
  );
  const members = await Promise.all(directories.sort().map((directory) => denoPackageAt(directory)));
  return members.filter((member) => member !== undefined);
}

/** A task may have no command, and only run others. A comment then stands for its body. */
function bodyOf(task: unknown): string {
  const { command, dependencies } = fieldsOf(task);
  return textOf(task) ?? textOf(command) ?? `# ${stringsOf(dependencies).join(', ')}`;
}
