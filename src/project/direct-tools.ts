import { dirname, join } from 'node:path';
import type { Context } from '../base/context.js';
import { realPathOf } from '../base/directories.js';
import { listTools } from './bins.js';
import { dependencyPackages, type Layout, nearestPackage, type Package, packageOf } from './manifest.js';
import { readDataFile } from './data-file.js';
import { toolsUnderPnp } from './pnp-tools.js';
import type { Tool } from './tool.js';
import { findWorkspaceFile } from './workspace.js';

/** Every tool that can be run from `cwd`, in any install layout. */
export async function projectTools(cwd: string, context: Pick<Context, 'note'>): Promise<Tool[]> {
  return (await toolsUnderPnp(cwd, context)) ?? listTools(cwd);
}

/** The tools of the packages that the package at `cwd`, or the root of its monorepo, depends on by name. */
export async function directTools(cwd: string, context: Pick<Context, 'note'>): Promise<Tool[]> {
  const directory = realPathOf(cwd) ?? cwd;
  const own = await nearestPackage(directory);
  const direct = await directDependencies(own ? [own] : [], directory);
  return (await projectTools(directory, context)).filter(({ owner }) => owner && direct.has(owner.name));
}

/** The names of what these packages and the root of the monorepo around `directory` depend on. */
export async function directDependencies(
  packages: Package[],
  directory: string,
  layout?: Layout,
): Promise<Set<string>> {
  const file = (await findWorkspaceFile(directory, 'pnpm')) ?? (await findWorkspaceFile(directory, 'npm'));
  const root =
    file === undefined ? undefined : await readDataFile(join(dirname(file), 'package.json'), layout === 'bun');
  return new Set([...packages, ...(root ? [packageOf(root)] : [])].flatMap(dependencyPackages));
}
