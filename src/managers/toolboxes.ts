import { findUpSync } from 'find-up';
import { dirname, join } from 'node:path';
import type { Context } from '../base/context.js';
import { isWithin } from '../base/directories.js';
import { statOf } from '../base/stamp.js';
import { entryOf, listBinDirectory, type ToolEntry } from '../project/bin-list.js';
import { binDirectories, findTool } from '../project/bins.js';
import { binsOf, type Layout, manifestNames, nearestPackage } from '../project/manifest.js';
import { toolsUnderPnp } from '../project/pnp-tools.js';
import { type Tool, toolFromSource } from '../project/tool.js';
import { findWorkspaceFile } from '../project/workspace.js';
import type { Candidate } from '../spec/answer.js';
import type { Toolbox } from './manager.js';

/** Every `node_modules/.bin` up to the root of the file system, as npm and Bun search them. */
export const TOOLS_ABOVE: Toolbox = {
  list: (directories, context) => listAll(directories.flatMap(binDirectories), context),
  find: async (name, directory) => findTool(name, directory),
};

/** For a command inside a tool's command line, where the manager is no longer known. */
export const TOOLS_OF_ANY_LAYOUT: Toolbox = {
  async list(directories, context) {
    const plugged = await toolsUnderPnp(directories[0] ?? context.cwd, context);
    return plugged?.map(entryOf) ?? TOOLS_ABOVE.list(directories, context);
  },
  async find(name, directory, context) {
    return (await toolsUnderPnp(directory, context))?.find((tool) => tool.name === name) ?? findTool(name, directory);
  },
};

/** The tools that a script in `context.cwd` could name. */
export async function toolCandidates(context: Context): Promise<Candidate[]> {
  const entries = await TOOLS_OF_ANY_LAYOUT.list([context.cwd], context);
  return entries.map(({ name, description }) => ({ value: name, description, group: 'tools' }));
}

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

/** npm and Yarn 2+ also run the bins that the package itself declares. Their source is read, and they are never run. */
export function withOwnBins({ list, find }: Toolbox): Toolbox {
  return {
    async list(directories, context) {
      const own = directories.length === 1 ? await ownBins(directories[0] ?? '') : [];
      return [...(await list(directories, context)), ...own.map(({ name }) => ({ name }))];
    },
    find: async (name, directory, context) =>
      (await find(name, directory, context)) ?? (await ownBins(directory)).find((tool) => tool.name === name),
  };
}

async function ownBins(directory: string): Promise<Tool[]> {
  const owner = await nearestPackage(directory, 'npm');
  const tools = owner
    ? binsOf(owner.fields).map(([name, file]) => toolFromSource(name, join(owner.directory, file)))
    : [];
  return tools.filter(({ target }) => statOf(target)?.isFile());
}

async function listAll(directories: string[], context: Context): Promise<ToolEntry[]> {
  const lists = await Promise.all([...new Set(directories)].map((bin) => listBinDirectory(bin, context)));
  return ([] as ToolEntry[]).concat(...lists);
}
