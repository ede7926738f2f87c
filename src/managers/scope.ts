import { resolve } from 'node:path';
import type { Context } from '../base/context.js';
import { realPathOf } from '../base/directories.js';
import type { DataFile } from '../project/data-file.js';
import { type Layout, nearestPackage, type Package } from '../project/manifest.js';
import { scriptsOf } from '../project/scripts.js';
import { findWorkspace, type Member, type Workspace } from '../project/workspace.js';
import { type Parsed, valuesOf } from '../spec/parse.js';
import type { LauncherLine, Scope, Script } from './manager.js';

const MAX_NOTED_PROBLEMS = 20;

/** Whether a switch was typed, and not as `--no-x` or `--x=false`. `setting` is what holds when it was not. */
export function isOn({ options }: Parsed, name: string, setting = false): boolean {
  const typed = options.findLast(({ spec }) => spec?.names.includes(name));
  return typed === undefined ? setting : typed.spec?.names.includes(typed.name) === true && typed.values[0] !== 'false';
}

/** The directory that one of these options names, if any was typed. */
export function directoryOption(parsed: Parsed, line: LauncherLine, ...names: string[]): string | undefined {
  const typed = names.flatMap((name) => valuesOf(parsed, name)).at(-1);
  return typed === undefined ? undefined : directoryAt(line.cwd, typed);
}

export function directoryAt(cwd: string, path: string): string {
  // Resolving `$UNKNOWN/..` would drop the part that the shell has yet to fill in.
  const absolute = resolve(cwd, /^.*?[$`(][^/]*(?=.*\/\.\.)/.exec(path)?.[0] ?? path);
  return realPathOf(absolute) ?? absolute;
}

/** The package that `directory` is in. `exact`: only one whose manifest is in that very directory. */
export async function ownScope(directory: string, layout: Layout, context: Context, exact = false): Promise<Scope> {
  const found = await nearestPackage(directory, layout);
  const packages = found && (!exact || found.directory === directory) ? [found] : [];
  if (packages.length === 0) context.note(`No package.json applies to ${directory}.`);
  noteProblems(packages, context);
  return { directory, packages };
}

export async function workspaceAt(directory: string, layout: Layout, context: Context): Promise<Workspace | undefined> {
  // Without a file of its own pnpm searches for packages, and so finds those that `workspaces` lists.
  const workspace = await findWorkspace(directory, context, layout === 'pnpm' ? undefined : layout);
  noteProblems(workspace?.broken ?? [], context);
  return workspace;
}

export function everyPackage(workspace: Workspace | undefined): Member[] {
  const { rootPackage, members = [] } = workspace ?? {};
  return rootPackage ? [rootPackage, ...members] : members;
}

export function chosenScope(directory: string, packages: Package[], context: Context): Scope {
  const [first] = packages;
  const which = first && packages.length === 1 ? `the package in ${first.directory}` : `${packages.length} packages`;
  context.note(`The line chooses ${which}.`);
  return { directory, packages, chosen: true };
}

export function ownScripts(packages: readonly Package[]): Script[] {
  return packages.flatMap((owner) => scriptsOf(owner).map(([name, body]) => ({ name, body, owner })));
}

/** Works `derive` out once for each state of a workspace. */
export function perWorkspace<Value>(derive: (workspace: Workspace) => Value): (workspace: Workspace) => Value {
  const derived = new WeakMap<Workspace, Value>();
  return (workspace) => {
    if (!derived.has(workspace)) derived.set(workspace, derive(workspace));
    return derived.get(workspace) as Value;
  };
}

export function noteProblems(files: readonly DataFile[], context: Context): void {
  for (const { file, fields, problem } of files.slice(0, MAX_NOTED_PROBLEMS)) {
    if (!problem) continue;
    const outcome =
      Object.keys(fields).length > 0 ? 'is read only in part' : 'cannot be read, so it gives no candidates';
    context.note(`${file} ${outcome}: ${problem}.`, {});
  }
}
