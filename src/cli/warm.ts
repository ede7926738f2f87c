import type { Context } from '../base/context.js';
import { UserError } from '../base/errors.js';
import { warm, type Warmed } from '../prefetch/warm.js';
import { fieldsOf } from '../project/data-file.js';
import { directTools, projectTools } from '../project/direct-tools.js';
import { nearestPackage } from '../project/manifest.js';
import type { Tool } from '../project/tool.js';
import { createContext } from '../resolve/resolve.js';
import { printableLine } from '../spec/printable.js';
import { confinementIn } from '../tools/run/confine/confinement.js';
import { parseArguments } from './arguments.js';
import { ownContext } from './in-process.js';

const MAX_TOOLS_AHEAD = 50;

export async function run(args: string[]): Promise<void> {
  const { values, positionals: names } = parseArguments('warm', args, { ahead: { type: 'boolean' } });
  const context = await ownContext();
  const tools = names.length > 0 ? await toolsNamed(names, context) : await scriptToolsFirst(context);
  const { cwd, env } = context;
  const contextNow = (): Promise<Context> => createContext({ cwd, env, startedAt: 0, inDaemon: false });
  if (values.ahead) return readAhead(tools, contextNow);

  if (tools.length === 0) return console.log('No tools: no package here depends on one that is installed.');
  const confinement = await confinementIn(env);
  if (!confinement.confiner && names.length === 0) {
    throw new UserError(
      `tools that you have not named run only when confined, and ${confinement.problem}\n` +
        `Name them, as in: tab warm ${printableLine(tools[0]?.name ?? '')}. See tab doctor for how to get confinement.`,
    );
  }
  let [done, ready] = [0, 0];
  // Without confinement the user has named each tool, so it may run as for a TAB.
  for await (const warmed of warm(tools, contextNow, confinement.confiner ? 'warm' : 'tab')) {
    if (warmed.result === 'ready') ready++;
    const count = String(++done).padStart(String(tools.length).length);
    console.log(printableLine(`[${count}/${tools.length}] ${warmed.tool.name}: ${describe(warmed)}`));
    if (done === tools.length && ready > 0) console.log('Reading their common subcommands.');
  }
  console.log(`Done: ${ready} of ${tools.length} ready.`);
}

/** For the daemon: bounded, at low priority, and with no second try after a failure. Prints the tools that are ready. */
async function readAhead(tools: Tool[], contextNow: () => Promise<Context>): Promise<void> {
  for await (const { tool, result } of warm(tools.slice(0, MAX_TOOLS_AHEAD), contextNow, 'read-ahead')) {
    if (result === 'ready') console.log(tool.name);
  }
}

async function toolsNamed(names: string[], context: Context): Promise<Tool[]> {
  const installed = await projectTools(context.cwd, context);
  return [...new Set(names)].map((name) => {
    const tool = installed.find((one) => one.name === name);
    if (!tool) throw new UserError(`no tool named ${JSON.stringify(name)} is installed here; see tab list`);
    return tool;
  });
}

/** A tool that the package's scripts use is the likeliest to be typed. */
async function scriptToolsFirst(context: Context): Promise<Tool[]> {
  const scripts = Object.values(fieldsOf((await nearestPackage(context.cwd))?.fields.scripts));
  const words = new Set(scripts.join(' ').split(/[\s;&|"']+/));
  const tools = await directTools(context.cwd, context);
  return tools.toSorted((a, b) => Number(words.has(b.name)) - Number(words.has(a.name)));
}

function describe({ tool, result, reason }: Warmed): string {
  if (result === 'skipped') return `skipped, because ${reason}`;
  return result === 'ready' ? 'ready' : `gave no help; see tab explain 'npx ${tool.name} '`;
}
