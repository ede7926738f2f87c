import { join, resolve } from 'node:path';
import type { Context } from '../../base/context.js';
import { findTool, findToolOnPath, toolAt } from '../../project/bins.js';
import { parseJsonFile } from '../../project/data-file.js';
import { binsOf } from '../../project/manifest.js';
import type { Tool } from '../../project/tool.js';

/** To follow the name in a sentence. */
export const NO_SUCH_TOOL = 'is not in this package\'s "bin", node_modules/.bin or PATH; install it, or give its path';

/** An author is often inside the tool's own package, where nothing has linked it. */
export function findAuthorsTool(bin: string, { cwd, env }: Context): Tool | undefined {
  if (/[\\/]/.test(bin)) return toolAt(resolve(cwd, bin));
  const ownPath = new Map(binsOf(parseJsonFile(join(cwd, 'package.json')).fields)).get(bin);
  const own = ownPath === undefined ? undefined : toolAt(resolve(cwd, ownPath));
  return (own && { ...own, name: bin }) ?? findTool(bin, cwd) ?? findToolOnPath(bin, env) ?? toolAt(resolve(cwd, bin));
}
