import type { Caller, Context } from '../../base/context.js';
import type { Stamps } from '../../base/stamp.js';
import { type Cache, LASTING } from '../../cache/store.js';
import type { Tool } from '../../project/tool.js';
import type { CommandSpec } from '../../spec/spec.js';
import { confinementIn } from './confine/confinement.js';
import { isNodeProgram } from './node-guard.js';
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

/** An absolute path or one that goes upward, by itself or after `--flag=`. */
const OUTSIDE_PATH = /(?:^|[=\s])(?:[/\\]|[a-z]:[/\\]|\.\.(?:[/\\]|$))/i;

/** The same query for another caller, who is not told of its runs. */
export function askedBy(caller: Caller, query: ToolQuery): ToolQuery {
  return { ...query, context: { ...query.context, caller }, onRun: undefined };
}

export async function canConfine({ context }: ToolQuery): Promise<boolean> {
  return (await confinementIn(context.env)).confiner !== undefined;
}

/** Gathers what the policy goes by, and notes for `tab explain` where a lack of confinement has narrowed it. */
export async function findRunPolicy(query: ToolQuery, question: Question, args: string[]): Promise<RunPolicy> {
  const { tool, context, trust } = query;
  const { caller, inDaemon, note } = context;
  const confinement = await confinementIn(context.env);
  const situation = {
    caller,
    inDaemon,
    trust,
    question,
    isDaemonOff: !context.settings.daemon,
    canConfine: confinement.confiner !== undefined,
    isNodeProgram: isNodeProgram(query),
    namesOutsidePath: args.some((word) => OUTSIDE_PATH.test(word)),
  };
  const policy = runPolicy(situation);
  if (confinement.confiner) return policy;

  if (policy.place === 'room' && query.cache.get(writerKey(query))) {
    note(`${tool.name} once wrote files when it was asked for its words, so it is not run again without a sandbox.`, {
      cure: 'tab doctor',
    });
    return runPolicy({ ...situation, trust: 'doubtful' });
  }
  if (question === 'live' && trust === 'protocol' && !situation.isNodeProgram) {
    note(
      `${tool.name} is not run in the project, since nothing could keep it from writing there: ${confinement.problem}.`,
      { cure: `tab allow ${tool.name}` },
    );
  } else if (policy.place === 'guarded project') {
    note(
      `There is no sandbox, because ${confinement.problem}. Only tab's guard inside Node keeps ${tool.name} from writing in the project.`,
    );
  }
  return policy;
}

/** Whether this caller may ever put the typed words to the tool. */
export function mayAskLive({ context: { caller, inDaemon }, trust }: ToolQuery): boolean {
  return (
    runPolicy({ caller, inDaemon, trust, question: 'live', canConfine: true, isNodeProgram: true }).place !== undefined
  );
}

/** Remembers that the tool did real work in the room. */
export function recordWriter(query: ToolQuery): void {
  query.cache.set(writerKey(query), true);
}

function writerKey({ identity }: ToolQuery): string {
  return `${LASTING}${identity} writes`;
}
