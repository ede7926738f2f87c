import type { Context } from '../base/context.js';
import { UserError } from '../base/errors.js';
import { type Edit, editConfig } from '../config/edit.js';
import { PROTOCOL_NAMES } from '../config/protocol-names.js';
import { findToolOnPath } from '../project/bins.js';
import { projectTools } from '../project/direct-tools.js';
import { denialOf, denies } from '../project/owners.js';
import type { Tool } from '../project/tool.js';
import { PROTOCOLS } from '../tools/protocols/protocols.js';
import { describeTool } from '../values/describe.js';
import { parseArguments } from './arguments.js';
import { wrongChoice } from './choices.js';
import { ownContext } from './in-process.js';

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArguments('allow', args, { protocol: { type: 'string' } });
  if (positionals.length === 0) throw new UserError('missing tool; for example: tab allow my-cli');
  if (values.protocol !== undefined && !isProtocol(values.protocol)) {
    throw wrongChoice('protocol', values.protocol, PROTOCOL_NAMES);
  }
  const context = await ownContext();
  for (const name of new Set(positionals)) await allow(name, values.protocol, context);
}

async function allow(name: string, asked: string | undefined, context: Context): Promise<void> {
  const tool = await toolNamed(name, context);
  const protocol = asked ?? (await protocolFor(name, tool, context));
  const settings = await editConfig(context.env, ({ deny }): Edit[] => [
    ...deny
      .flatMap((denied, index) => (denies(denied, name) && denies(name, denied) ? { path: ['deny', index] } : []))
      .reverse(),
    ...(protocol ? [{ path: ['allow', name], value: protocol }] : []),
  ]);
  if (!protocol) console.log(`${name} is no longer denied.`);
  else console.log(`A TAB may complete ${name} by the ${protocol} protocol. --protocol picks another.`);

  if (PROTOCOLS.some((one) => one.name === protocol && one.kind === 'live')) {
    console.log(`${name} then runs in your project with no guard, and may write there.`);
  }
  const winner = tool ? denialOf(tool, settings.deny) : settings.deny.find((denied) => denied === '*');
  if (winner) console.log(`It will not run while the config denies "${winner}": tab allow '${winner}' lifts that.`);
  else if (protocol === 'help' && !settings.help) console.log('It will not run until: tab config set help true');
}

/** Lifting a denial is enough for a tool that shows how it completes, and leaves it free to change its protocol. */
async function protocolFor(name: string, tool: Tool | undefined, context: Context): Promise<string | undefined> {
  const { settings } = context;
  const undenied = { ...context, settings: { ...settings, deny: [], help: true } };
  const detected = tool && (await describeTool(tool, undenied)).protocol;
  if (settings.deny.some((denied) => denies(denied, name)) && (!tool || detected)) return undefined;
  if (name === '*') throw new UserError('tools are allowed one by one, and the config does not deny "*"');
  return [new Map(Object.entries(settings.allow)).get(name), detected].find(isProtocol) ?? 'help';
}

async function toolNamed(name: string, context: Context): Promise<Tool | undefined> {
  const tools = await projectTools(context.cwd, context);
  const inProject = tools.find((tool) => tool.name === name) ?? tools.find(({ owner }) => owner?.name === name);
  return inProject ?? findToolOnPath(name, context.env);
}

function isProtocol(name: string | undefined): boolean {
  return PROTOCOL_NAMES.some((known) => known === name);
}
