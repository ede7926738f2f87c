import { listTools } from '../project/bins.js';
import { toolsUnderPnp } from '../project/pnp-tools.js';
import { describeTool } from '../tools/complete.js';
import { refuseExtra } from './choices.js';
import { ownContext } from './in-process.js';
import { table } from './table.js';

export async function run(args: string[]): Promise<void> {
  refuseExtra(args);
  const context = await ownContext();
  const rows: string[][] = [];
  for (const tool of toolsUnderPnp(context.cwd, context) ?? listTools(context.cwd)) {
    const { protocol = 'files', reason } = await describeTool(tool, context);
    rows.push([tool.name, tool.owner?.version ?? '', protocol, reason]);
  }
  if (rows.length === 0) console.log('No tools: there is nothing in a node_modules/.bin here or above.');
  else console.log(table([['TOOL', 'VERSION', 'COMPLETES BY', 'WHY'], ...rows]));
}
