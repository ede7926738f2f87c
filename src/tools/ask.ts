import type { Context } from '../base/context.js';
import { messageOf } from '../base/errors.js';
import { longerWait, waitAtMost } from '../base/waiting.js';
import { track } from '../cache/pending.js';
import { hashOf } from '../cache/store.js';
import { loadOverlays } from '../overlays/load.js';
import type { Tool } from '../project/tool.js';
import { loadSpec } from '../spec-file/load.js';
import { SPEC_FILE_SAMPLE, userSpecPath } from '../spec-file/locate.js';
import { type Answer, NO_OPINION } from '../spec/answer.js';
import { answerAt, locate } from '../spec/engine.js';
import type { Spec } from '../spec/spec.js';
import { fetchAhead } from './likely-commands.js';
import { planFor, type ProtocolChoice } from './plan.js';
import { probe } from './protocols/probe.js';
import type { ProtocolAnswer } from './protocols/protocol.js';
import { startSelfTestEarly } from './run/confine/confinement.js';
import { isBackground, mayStartTool } from './run/policy.js';
import { canConfine, type KnownCommands, type ToolQuery } from './run/query.js';
import { commandLine, type Run } from './run/run.js';

export interface ToolReply {
  answer: Answer;
  /** The Spec behind the answer, with the typed subcommands read in full. A live protocol has none. */
  spec?: Spec;
  /** The tool has said nothing, and waiting would not help: it has no evidence, is denied, or prints no help. */
  silent?: boolean;
}

type OnRun = ToolQuery['onRun'];

/** The tool's own answer, by the deadline. A slower tool goes on, and leaves its answer in the cache. Never rejects. */
export async function askTool(
  tool: Tool,
  words: string[],
  context: Context,
  known?: KnownCommands,
): Promise<ToolReply> {
  const reply = await inTime(tool, context, (onRun) =>
    followPlan(tool, words, context, { known, onRun }).catch((error: unknown) => giveUp(tool, error, context)),
  );
  return reply ?? { answer: { ...NO_OPINION, stillAsking: tool.name } };
}

/**
 * The output of a listing command such as `--tasks-simple`, run confined in the project. It is cached until the tool,
 * the project's config files or one of `watch` (absolute paths) changes.
 */
export function listFromTool(
  tool: Tool,
  args: string[],
  watch: string[],
  context: Context,
): Promise<string | undefined> {
  return withQuery(tool, context, async (query) => {
    const list = await probe(query, { args, watch, question: 'about the project', read: cleanOutput });
    if (list === undefined && !(await canConfine(query))) {
      context.note(
        `${commandLine(query, { args })} would list the project's names, but needs a sandbox, and there is none.`,
        { cure: 'tab doctor' },
      );
    }
    return list;
  });
}

/** What the tool's help says, even if it has a live protocol, with the typed subcommands read in full. */
export function specFromTool(tool: Tool, words: string[], context: Context): Promise<Spec | undefined> {
  return withQuery(tool, context, async (query, choices) => {
    const described = choices.filter(({ protocol }) => protocol.kind !== 'live');
    return (await firstAnswer(query, words, described))?.spec;
  });
}

function cleanOutput({ exitCode, stdout }: Run): string | undefined {
  return exitCode === 0 ? stdout : undefined;
}

/** Does `work` by the deadline, if the tool may be run at all. */
function withQuery<Value>(
  tool: Tool,
  context: Context,
  work: (query: ToolQuery, choices: ProtocolChoice[]) => Promise<Value | undefined>,
): Promise<Value | undefined> {
  return inTime(tool, context, async (onRun) => {
    try {
      const plan = planFor(tool, context);
      return plan.kind === 'protocols'
        ? await work({ ...(await withVariables(plan.query)), onRun }, plan.choices)
        : undefined;
    } catch (error) {
      context.note(`${tool.name} could not be run: ${messageOf(error)}.`, {});
      return undefined;
    }
  });
}

export function giveUp(tool: Tool, error: unknown, context: Context): ToolReply {
  context.note(`${tool.name} is not completed: ${messageOf(error)}.`, {});
  return { answer: NO_OPINION };
}

/** Waits for `start` until the deadline, or until it reports a run that this caller does not wait for. */
async function inTime<Value>(
  { name }: Tool,
  context: Context,
  start: (onRun: OnRun) => Promise<Value>,
): Promise<Value | undefined> {
  let isOver = false;
  let stopWaiting: (nothing: undefined) => void;
  const stopped = new Promise<undefined>((resolve) => (stopWaiting = resolve));
  let hasWaited = false;
  const work = start((waits) => {
    if (!waits) stopWaiting(undefined);
    else if (!hasWaited && !isOver) context.onSlowTool?.(name);
    hasWaited = true;
  });
  const ended = track(work).then((value) => ({ value }));
  const result = await waitAtMost(context.deadline - performance.now(), Promise.race([ended, stopped]));
  isOver = true;
  if (!result)
    context.note(
      `${name} is still running. A later TAB will have its answer.`,
      context.caller === 'tab' ? longerWait(context) : {},
    );
  return result?.value;
}

/** `undefined`: only a run could tell, and this caller may start none. */
async function followPlan(
  tool: Tool,
  words: string[],
  context: Context,
  extras: Pick<ToolQuery, 'known' | 'onRun'>,
): Promise<ToolReply | undefined> {
  if (!context.inDaemon && context.caller === 'tab') await startSelfTestEarly(context.env);
  const plan = planFor(tool, context);
  if (plan.kind === 'nothing') {
    context.note(`${tool.name} is not run, because ${plan.reason}.`, { cure: plan.cure });
    if (plan.lacksEvidence) {
      const file = userSpecPath(tool, context.env);
      context.note(
        `Allow it only if \`${tool.name} --help\` is harmless. If not, list its words in ${file}, ${SPEC_FILE_SAMPLE}`,
        {},
      );
    }
    return { answer: NO_OPINION, silent: true };
  }
  if (plan.kind === 'spec') {
    context.note(`${tool.name} is completed without running it, because ${plan.reason}.`);
    return replyFromSpecFile(await loadSpec(plan.path, context), words);
  }
  const query = { ...(await withVariables(plan.query)), ...extras };
  const found = await firstAnswer(query, words, plan.choices);
  if (!found)
    return mayStartTool({ ...context, trust: query.trust }) ? { answer: NO_OPINION, silent: true } : undefined;
  const { spec, ...answer } = found;
  if (context.inDaemon && context.caller === 'tab') {
    fetchAhead(query, words, answer, (ahead, next) => firstAnswer(ahead, next, plan.choices));
  }
  return { answer, spec };
}

/** An overlay's variables may change any answer, so they are part of all that is cached. */
async function withVariables(query: ToolQuery): Promise<ToolQuery> {
  const { env, roomEnv } = (await loadOverlays(query.tool, { ...query.context, note: () => {} })).overlay ?? {};
  return env || roomEnv ? { ...query, identity: query.identity + hashOf(JSON.stringify([env, roomEnv])) } : query;
}

async function firstAnswer(
  query: ToolQuery,
  words: string[],
  choices: ProtocolChoice[],
): Promise<ProtocolAnswer | undefined> {
  const { tool, context } = query;
  const [choice, ...rest] = choices;
  if (!choice) return undefined;
  context.note(`${tool.name} is completed by the ${choice.protocol.name} protocol, because ${choice.reason}.`);
  const fallbacks = isBackground(context.caller) ? [] : rest.filter(({ protocol }) => protocol.kind !== 'live');
  let started: Promise<ProtocolAnswer | undefined> | undefined;
  const fallback = (): Promise<ProtocolAnswer | undefined> => (started ??= track(firstAnswer(query, words, fallbacks)));
  try {
    const answer = await choice.protocol.complete(query, words, { ...choice, fallback });
    return answer ?? (await firstAnswer(query, words, rest));
  } catch (error) {
    context.note(`${tool.name} could not be run: ${messageOf(error)}.`, {});
    return undefined;
  }
}

/** Only the program knows a value that has a source, and it is not run, so files stand in. */
function replyFromSpecFile(spec: Spec, words: string[]): ToolReply {
  const position = locate(spec, words);
  const values = position.values.map(({ source: _source, ...value }) => value);
  return { answer: answerAt({ ...position, values }), spec };
}
