import type { Context } from '../base/context.js';
import { entryOf, type ToolEntry } from '../project/bin-list.js';
import { findTool } from '../project/bins.js';
import { findPackage } from '../project/find-package.js';
import { binsOf, dependencyPackages, nearestPackage } from '../project/manifest.js';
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
    return tool && (await runnableTest(directory))(name, tool.owner?.name) ? tool : undefined;
  },
};

async function ofDependencies(directory: string, context: Context): Promise<ToolEntry[]> {
  const plugged = await toolsUnderPnp(directory, context);
  if (plugged) return plugged.map(entryOf).sort((a, b) => (a.name < b.name ? -1 : 1));
  const isRunnable = await runnableTest(directory);
  return (await TOOLS_ABOVE.list([directory], context)).filter(({ name, packageName }) =>
    isRunnable(name, packageName),
  );
}

/** Tests a tool by its name and the package that its link leads to. Where there is nothing to go by, all pass. */
async function runnableTest(directory: string): Promise<(name: string, packageName: string | undefined) => boolean> {
  const own = await nearestPackage(directory, 'berry');
  if (!own || own.problem) return () => true;
  const declared = new Set([own.name, ...dependencyPackages(own)]);
  // Where two packages have a tool of one name, as `jest` and `jest-cli` do, the link may lead to the indirect one.
  const isDeclaredToo = (name: string): boolean =>
    declared.has(name) && binsOf(findPackage(name, directory)?.manifest ?? {}).some(([bin]) => bin === name);
  return (name, packageName) => packageName === undefined || declared.has(packageName) || isDeclaredToo(name);
}
