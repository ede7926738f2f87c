import { projectTools } from '../project/direct-tools.js';
import { describeTool } from '../values/describe.js';
import { readSpecFromSource } from '../values/program-spec.js';
import { refuseExtra } from './choices.js';
import { ownContext } from './in-process.js';
import { table } from './table.js';

export async function run(args: string[]): Promise<void> {
  refuseExtra(args);
  const context = await ownContext();
  const rows: string[][] = [];
  for (const tool of await projectTools(context.cwd, context)) {
    const described = await describeTool(tool, context);
    const bySource = described.protocol === undefined && (await readSpecFromSource(tool, context));
    const { protocol = 'files', reason } = bySource
      ? { protocol: 'source', reason: 'its source declares its flags' }
      : described;
    rows.push([tool.name, tool.owner?.version ?? '', protocol, reason]);
  }
  if (rows.length === 0) console.log('No tools: no package that is installed here or above has one.');
  else console.log(table([['TOOL', 'VERSION', 'COMPLETES BY', 'WHY'], ...rows]));
}
