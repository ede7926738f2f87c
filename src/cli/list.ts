import type { Context } from '../base/context.js';
import { directTools, projectTools } from '../project/direct-tools.js';
import type { Tool } from '../project/tool.js';
import { describeTool } from '../values/describe.js';
import { readSpecFromSource } from '../values/program-spec.js';
import { parseArguments } from './arguments.js';
import { refuseExtra } from './choices.js';
import { ownContext } from './in-process.js';
import { table } from './table.js';

const HEADER = ['TOOL', 'VERSION', 'COMPLETES BY', 'WHY'];

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArguments('list', args, { all: { type: 'boolean' } });
  refuseExtra(positionals);
  const context = await ownContext();
  const all = await projectTools(context.cwd, context);
  if (all.length === 0) return console.log('No tools: no package that is installed here or above has one.');
  const direct = new Set((await directTools(context.cwd, context)).map(({ name }) => name));
  const isOwn = ({ name }: Tool): boolean => direct.size === 0 || direct.has(name);
  const others = all.filter((tool) => !isOwn(tool));
  console.log(await describeInTable(all.filter(isOwn), context));
  if (others.length === 0) return;
  // A program that reads the list gets every row.
  if (values.all || !process.stdout.isTTY)
    console.log(`\nFrom indirect dependencies:\n${await describeInTable(others, context)}`);
  else console.log(`\nIndirect dependencies have ${others.length} more. To see them: tab list --all`);
}

async function describeInTable(tools: Tool[], context: Context): Promise<string> {
  const rows = [HEADER];
  for (const tool of tools) {
    const described = await describeTool(tool, context);
    const bySource = described.protocol === undefined && (await readSpecFromSource(tool, context));
    const { protocol = 'files', reason } = bySource
      ? { protocol: 'source', reason: 'its source declares its flags' }
      : described;
    rows.push([tool.name, tool.owner?.version ?? '', protocol, reason]);
  }
  return table(rows);
}
