import { join, resolve } from 'node:path';
import type { Context } from '../base/context.js';
import { messageOf, UserError } from '../base/errors.js';
import { checkTool } from '../check/check.js';
import { findTool, findToolOnPath, toolAt } from '../project/bins.js';
import { parseJsonFile } from '../project/data-file.js';
import { binsOf } from '../project/manifest.js';
import type { Tool } from '../project/tool.js';
import { stopTools } from '../tools/run/run.js';
import { parseArguments } from './arguments.js';
import { refuseExtra } from './choices.js';
import { describeResult } from './describe-result.js';
import { ownContext } from './in-process.js';

const NAME_WIDTH = 15;

export async function run(args: string[]): Promise<number> {
  const [bin, ...extra] = parseArguments('check', args, {}).positionals;
  if (bin === undefined)
    throw new UserError('missing tool; give its name or its path, for example: tab check ./cli.js');
  refuseExtra(extra);
  const context = await ownContext();
  const tool = toolNamed(bin, context);
  if (!tool) {
    throw new UserError(
      `${bin} is not in this package's "bin", node_modules/.bin or PATH; install it, or give its path`,
    );
  }
  let exitCode = 0;
  try {
    for await (const result of checkTool(tool, context)) {
      console.log(describeResult(result, NAME_WIDTH));
      if (result.status === 'fail') exitCode = 1;
    }
  } catch (error) {
    throw new UserError(`cannot run ${tool.path}: ${messageOf(error)}; check its #! line`);
  } finally {
    await stopTools();
  }
  return exitCode;
}

/** An author is often inside the tool's own package, where nothing has linked it. */
function toolNamed(bin: string, { cwd, env }: Context): Tool | undefined {
  if (/[\\/]/.test(bin)) return toolAt(resolve(cwd, bin));
  const ownPath = new Map(binsOf(parseJsonFile(join(cwd, 'package.json')).fields)).get(bin);
  const own = ownPath === undefined ? undefined : toolAt(resolve(cwd, ownPath));
  return (own && { ...own, name: bin }) ?? findTool(bin, cwd) ?? findToolOnPath(bin, env) ?? toolAt(resolve(cwd, bin));
}
