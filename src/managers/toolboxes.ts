import { dirname } from 'node:path';
import { findUpSync } from 'find-up';
import type { Context } from '../base/context.js';
import { isWithin } from '../base/directories.js';
import { entryOf, listBinDirectory, type ToolEntry } from '../project/bin-list.js';
import { binDirectories, findTool } from '../project/bins.js';
import { dependenciesOf, type Layout, manifestNames, nearestPackage } from '../project/manifest.js';
import type { Tool } from '../project/tool.js';
import { findWorkspaceFile } from '../project/workspace.js';
import type { Toolbox } from './manager.js';

/** Every `node_modules/.bin` up to the root of the file system, as npm and Bun search them. */
export const TOOLS_ABOVE: Toolbox = {
  list: (directories, context) => listAll(directories.flatMap(binDirectories), context),
  find: async (name, directory) => findTool(name, directory),
};

/** pnpm and Yarn 1 look no higher than the project's root, though the scripts that they start do. */
export function toolsInProject(layout: Layout): Toolbox {
  return {
    ...TOOLS_ABOVE,
    async list(directories, context) {
      const [directory] = directories;
      if (directory === undefined) return [];
      const file =
        (await findWorkspaceFile(directory, layout)) ??
        (await findWorkspaceFile(directory, 'npm')) ??
        findUpSync(manifestNames(layout), { cwd: directory });
      const isInProject = (bin: string): boolean => !file || isWithin(bin, dirname(file));
      return listAll(directories.flatMap(binDirectories).filter(isInProject), context);
    },
  };
}

/** Yarn 2+ runs only the tools of a package's own dependencies, however they are installed. */
export const TOOLS_OF_DEPENDENCIES: Toolbox = {
  async list(directories, context) {
    return (await Promise.all(directories.map((directory) => ofDependencies(directory, context)))).flat();
  },
  async find(name, directory, context) {
    const plugged = await pluggedTools(directory, context);
    if (plugged) return plugged.find((tool) => tool.name === name);
    const tool = findTool(name, directory);
    return tool && (await declaredIn(directory))(tool.owner?.name) ? tool : undefined;
  },
};

async function listAll(directories: string[], { resident }: Context): Promise<ToolEntry[]> {
  const lists = await Promise.all([...new Set(directories)].map((bin) => listBinDirectory(bin, resident)));
  return ([] as ToolEntry[]).concat(...lists);
}

async function ofDependencies(directory: string, context: Context): Promise<ToolEntry[]> {
  const plugged = await pluggedTools(directory, context);
  if (plugged) return plugged.map(entryOf).sort((a, b) => (a.name < b.name ? -1 : 1));
  const isDeclared = await declaredIn(directory);
  return (await TOOLS_ABOVE.list([directory], context)).filter(({ packageName }) => isDeclared(packageName));
}

/** Tests a package's name. Where there is nothing to go by, every package passes. */
async function declaredIn(directory: string): Promise<(packageName: string | undefined) => boolean> {
  const own = await nearestPackage(directory, 'berry');
  if (!own || own.problem) return () => true;
  const names = dependenciesOf(own).map(([name, range]) => /^npm:(@?[^@]+)@/.exec(range)?.[1] ?? name);
  const declared = new Set([own.name, ...names]);
  return (packageName) => packageName === undefined || declared.has(packageName);
}

/** `undefined` outside a Plug'n'Play project. */
async function pluggedTools(directory: string, context: Context): Promise<Tool[] | undefined> {
  const hook = findUpSync('.pnp.cjs', { cwd: directory });
  if (hook === undefined) return undefined;
  const { toolsUnderPnp } = await import('../project/pnp-tools.js');
  return toolsUnderPnp(directory, hook, context);
}
