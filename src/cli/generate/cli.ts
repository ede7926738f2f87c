import { basename, extname } from 'node:path';
import type { Context } from '../../base/context.js';
import { messageOf, UserError } from '../../base/errors.js';
import { stopTools } from '../../cache/pending.js';
import type { Tool } from '../../project/tool.js';
import { readSpecFile } from '../../spec-file/read.js';
import { parse } from '../../spec/parse.js';
import type { CommandSpec } from '../../spec/spec.js';
import { specFromTool } from '../../tools/ask.js';
import { planFor, type ProtocolChoice } from '../../tools/plan.js';
import { specRequest } from '../../tools/protocols/tabd.js';
import type { ToolQuery } from '../../tools/run/query.js';
import { runTool } from '../../tools/run/run.js';
import { askerFor, checkForm, faultInRoom, sourceFailureIn } from '../check/exchange.js';
import { findAuthorsTool, NO_SUCH_TOOL } from '../check/named-tool.js';
import type { GeneratedProgram } from './files.js';

export interface Described extends Omit<GeneratedProgram, 'name'> {
  /** A sentence on where the Spec came from. */
  how: string;
}

const REQUESTS: Record<string, string | undefined> = {
  tabd: 'complete --',
  complete: 'complete --',
  cobra: '__complete',
};
const MAX_DEPTH = 5;
const MAX_COMMANDS = 1000;

/** What a CLI says of itself. It is run only as far as a TAB would be allowed to. */
export async function describeCli(bin: string, context: Context): Promise<Described & GeneratedProgram> {
  const tool = findAuthorsTool(bin, context);
  if (!tool) throw new UserError(`${bin} is no spec file, and ${NO_SUCH_TOOL}`);
  try {
    const described = await describe(tool, context);
    // A file such as `./dist/cli.js` is seldom named as the command is.
    const isPath = /[\\/]|\.[cm]?[jt]s$/.test(bin);
    return { ...described, name: isPath ? described.spec?.name || basename(bin, extname(bin)) : bin };
  } catch (error) {
    throw new UserError(`cannot read ${bin}: ${messageOf(error)}; see tab check ${bin}`);
  } finally {
    await stopTools();
  }
}

async function describe(tool: Tool, context: Context): Promise<Described> {
  const plan = planFor(tool, context);
  if (plan.kind === 'nothing') throw new Error(`it is never run, because ${plan.reason}`);
  if (plan.kind === 'spec') return { spec: await readSpecFile(plan.path), how: `Read ${plan.path}.` };
  const [choice] = plan.choices;
  const request = REQUESTS[choice.protocol.name];
  if (request) return fromProtocol(plan.query, choice, request);
  const spec = await commandAt([], tool, context, { left: MAX_COMMANDS });
  if (!spec) throw new Error('it gave neither a Spec nor a help text');
  return { spec, how: `Read the commands and options that ${tool.name} lists. The files never run it.` };
}

async function fromProtocol(
  query: ToolQuery,
  { protocol, basis }: ProtocolChoice,
  request: string,
): Promise<Described> {
  const ask = protocol.wire && askerFor(query, protocol.name, protocol.wire);
  const inRoom = await ask?.([''], 'room');
  let form = inRoom && faultInRoom(inRoom, basis);
  const inProject = form || inRoom?.answer ? undefined : await ask?.(['']);
  if (inProject) form = checkForm('reply', inProject, { mayRefuse: true });
  if (form?.status === 'fail') throw new Error(form.detail);

  const run = protocol.name === 'tabd' ? await runTool(query, specRequest, { place: 'project' }) : undefined;
  const failure = run && sourceFailureIn(run);
  if (failure) throw new Error(`a part of its definition failed: ${failure}`);
  const spec = run && (await specRequest.read(run))?.spec;
  const { name } = query.tool;
  if (spec) return { spec, how: `Read the definition of ${name}. The files run it only for computed values.` };
  return { request, how: `${name} hands over no definition, so the files ask it for every word.` };
}

/** The command at `path`, with those below it. A help text lists a subcommand's options only on its own page. */
async function commandAt(
  path: string[],
  tool: Tool,
  context: Context,
  budget: { left: number },
): Promise<CommandSpec | undefined> {
  const patient = { ...context, deadline: performance.now() + 3 * context.settings.toolMs };
  const spec = await specFromTool(tool, [...path, ''], patient);
  const parsed = spec && parse(spec, path);
  if (parsed?.path.length !== path.length + 1) return undefined;
  const commands: CommandSpec[] = [];
  for (const listed of parsed.command.commands ?? []) {
    const isRead = path.length < MAX_DEPTH && budget.left-- > 0;
    commands.push((isRead && (await commandAt([...path, listed.name], tool, context, budget))) || listed);
  }
  return { ...parsed.command, commands };
}
