import type { Caller, Context } from '../../base/context.js';
import type { Stamps } from '../../base/stamp.js';
import type { Cache } from '../../cache/store.js';
import type { Tool } from '../../project/tool.js';
import type { CommandSpec } from '../../spec/spec.js';
import { confinementIn } from './confine/confinement.js';
import { type Question, type RunPolicy, runPolicy, type Trust } from './policy.js';

/** A tool as one request sees it. */
export interface ToolQuery {
  tool: Tool;
  context: Context;
  cache: Cache;
  trust: Trust;
  /** Starts the key of all that is cached about the tool. Copies of one version share it. */
  identity: string;
  /** The files that were read as evidence. */
  watched: Stamps;
  /** The native program behind the tool's launcher. */
  binary?: string;
  /** Called when the answer depends on a run, with whether the caller waits for it. */
  onRun?: (waits: boolean) => void;
  known?: KnownCommands;
}

/** What the tool's overlay says of its subcommands. */
export interface KnownCommands {
  /** Subcommands that the help leaves out. One that is typed is asked for its own help. */
  commands?: CommandSpec[];
  /** The bare `--help` must not be run, because it hangs or starts a server. */
  skipTopHelp?: boolean;
}

/** The same query for another caller, who is not told of its runs. */
export function askedBy(caller: Caller, query: ToolQuery): ToolQuery {
  return { ...query, context: { ...query.context, caller }, onRun: undefined };
}

export async function canConfine({ context }: ToolQuery): Promise<boolean> {
  return (await confinementIn(context.env)).confiner !== undefined;
}

export async function findRunPolicy(query: ToolQuery, question: Question): Promise<RunPolicy> {
  const {
    context: { caller, inDaemon },
    trust,
  } = query;
  return runPolicy({ caller, inDaemon, trust, question, canConfine: await canConfine(query) });
}

/** Whether this caller may ever put the typed words to the tool. */
export function mayAskLive({ context: { caller, inDaemon }, trust }: ToolQuery): boolean {
  return runPolicy({ caller, inDaemon, trust, question: 'live', canConfine: true }).place !== undefined;
}
