import type { Context } from '../base/context.js';
import { entryOf, type ToolEntry } from '../project/bin-list.js';
import { findTool } from '../project/bins.js';
import { dependencyPackages, nearestPackage } from '../project/manifest.js';
import { toolsUnderPnp } from '../project/pnp-tools.js';
import type { Toolbox } from './manager.js';
import { TOOLS_ABOVE } from './toolboxes.js';

/** Yarn 2+ runs only the tools of a package's own dependencies, however they are installed. */
export const TOOLS_OF_DEPENDENCIES: Toolbox = {
  async list(directories, context) {
    return (await Promise.all(directories.map((directory) => ofDependencies(directory, context)))).flat();
  },
  async find(name, directory, context) {
    const plugged = await toolsUnderPnp(directory, context);
    if (plugged) return plugged.find((tool) => tool.name === name);
    const tool = findTool(name, directory);
    return tool && (await declaredIn(directory))(tool.owner?.name) ? tool : undefined;
  },
};

async function ofDependencies(directory: string, context: Context): Promise<ToolEntry[]> {
  const plugged = await toolsUnderPnp(directory, context);
  if (plugged) return plugged.map(entryOf).sort((a, b) => (a.name < b.name ? -1 : 1));
  const isDeclared = await declaredIn(directory);
  return (await TOOLS_ABOVE.list([directory], context)).filter(({ packageName }) => isDeclared(packageName));
}

/** Tests a package's name. Where there is nothing to go by, every package passes. */
async function declaredIn(directory: string): Promise<(packageName: string | undefined) => boolean> {
  const own = await nearestPackage(directory, 'berry');
  if (!own || own.problem) return () => true;
  const declared = new Set([own.name, ...dependencyPackages(own)]);
  return (packageName) => packageName === undefined || declared.has(packageName);
}
