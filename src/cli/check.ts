import { messageOf, UserError } from '../base/errors.js';
import { stopTools } from '../cache/pending.js';
import { parseArguments } from './arguments.js';
import { checkTool } from './check/check.js';
import { findAuthorsTool, NO_SUCH_TOOL } from './check/named-tool.js';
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
  const tool = findAuthorsTool(bin, context);
  if (!tool) throw new UserError(`${bin} ${NO_SUCH_TOOL}`);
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
