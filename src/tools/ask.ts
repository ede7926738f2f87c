import type { Context } from '../base/context.js';
import { messageOf } from '../base/errors.js';
import { waitAtMost } from '../base/waiting.js';
import { track } from '../cache/pending.js';
import type { Tool } from '../project/tool.js';
import { loadSpec } from '../spec-file/load.js';
import { NO_OPINION } from '../spec/answer.js';
import { answerAt, locate } from '../spec/engine.js';
import type { Spec } from '../spec/spec.js';
import type { ToolReply } from './access.js';
import { fetchAhead } from './likely-commands.js';
import { planFor, type ProtocolChoice, type ToolPlan } from './plan.js';
import { isConfined, probe } from './protocols/probe.js';
import type { ProtocolAnswer } from './protocols/protocol.js';
import type { Manner, ToolQuery } from './run/query.js';
import { commandLine, type Run } from './run/run.js';

type Asking = Manner & Pick<ToolQuery, 'known' | 'onWait'>;

/** The tool's own answer, by the deadline. A slower tool goes on, and leaves its answer in the cache. */
export async function askTool(tool: Tool, words: string[], context: Context, asking: Asking = {}): Promise<ToolReply> {
  const reply = await inTime(tool, context, (onWait) =>
    replyOf(tool, words, context, { ...asking, onWait }).catch((error: unknown) => giveUp(tool, error, context)),
  );
  return reply ?? { answer: { ...NO_OPINION, stillAsking: tool.name } };
}

export function listFromTool(
  tool: Tool,
  args: string[],
  watch: string[],
  context: Context,
  manner: Manner = {},
): Promise<string | undefined> {
  return withQuery(tool, context, manner, async (query) => {
    const list = await probe(query, { args, watch, place: 'read-only project', read: cleanOutput });
    if (list === undefined && !(await isConfined(query))) {
      context.note(`With confinement, ${commandLine(query, { args })} would list the project's names: see tab doctor.`);
    }
    return list;
  });
}

export function specFromTool(tool: Tool, words: string[], context: Context, manner: Manner): Promise<Spec | undefined> {
  return withQuery(tool, context, manner, async (query, choices) => {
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
  manner: Manner,
  work: (query: ToolQuery, choices: ProtocolChoice[]) => Promise<Value | undefined>,
): Promise<Value | undefined> {
  return inTime(tool, context, async (onWait) => {
    try {
      const plan = planFor(tool, context);
      return plan.kind === 'protocols' ? await work(queryOf(plan, { ...manner, onWait }), plan.choices) : undefined;
    } catch (error) {
      context.note(`${tool.name} could not be run: ${messageOf(error)}.`);
      return undefined;
    }
  });
}

export function giveUp(tool: Tool, error: unknown, context: Context): ToolReply {
  context.note(`${tool.name} is not completed: ${messageOf(error)}.`);
  return { answer: NO_OPINION };
}

/** `start` is given the function to call when it has to wait for a run. While typing, that ends the wait at once. */
async function inTime<Value>(
  { name }: Tool,
  context: Context,
  start: (onWait: () => void) => Promise<Value>,
): Promise<Value | undefined> {
  let isOver = false;
  let stopWaiting: (nothing: undefined) => void;
  const stopped = new Promise<undefined>((resolve) => (stopWaiting = resolve));
  let hasWaited = false;
  const work = start(() => {
    if (context.whileTyping) stopWaiting(undefined);
    else if (!hasWaited && !isOver) context.onSlowTool?.(name);
    hasWaited = true;
  });
  const ended = track(work).then((value) => ({ value }));
  const result = await waitAtMost(context.deadline - performance.now(), Promise.race([ended, stopped]));
  isOver = true;
  if (!result) context.note(`${name} is still running. A later TAB will have its answer.`);
  return result?.value;
}

/** `undefined`: only running the tool could tell, and that is not allowed while typing. */
async function replyOf(tool: Tool, words: string[], context: Context, asking: Asking): Promise<ToolReply | undefined> {
  const plan = planFor(tool, context);
  if (plan.kind === 'nothing') {
    context.note(`${tool.name} is not run, because ${plan.reason}.`);
    return { answer: NO_OPINION, silent: true };
  }
  if (plan.kind === 'spec') {
    context.note(`${tool.name} is completed without running it, because ${plan.reason}.`);
    return replyFromSpecFile(await loadSpec(plan.path, context), words);
  }
  const query = queryOf(plan, asking);
  const found = await firstAnswer(query, words, plan.choices);
  if (!found) return query.mayRun === 'never' ? undefined : { answer: NO_OPINION, silent: true };
  const { spec, ...answer } = found;
  if (context.inDaemon && !context.whileTyping && !query.mayRun) {
    fetchAhead(query, words, answer, (ahead, next) => firstAnswer(ahead, next, plan.choices));
  }
  return { answer, spec };
}

/** A plugin that asks on every key starts no live tool, and without a daemon to share the run, no tool at all. */
function queryOf({ query, choices: [first] }: ToolPlan & { kind: 'protocols' }, asking: Asking): ToolQuery {
  const { whileTyping, inDaemon } = query.context;
  const startsNothing = whileTyping && (first.protocol.kind === 'live' || !inDaemon);
  return { ...query, ...asking, mayRun: startsNothing ? 'never' : asking.mayRun };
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
  const fallbacks = query.background ? [] : rest.filter(({ protocol }) => protocol.kind !== 'live');
  let started: Promise<ProtocolAnswer | undefined> | undefined;
  const fallback = (): Promise<ProtocolAnswer | undefined> => (started ??= track(firstAnswer(query, words, fallbacks)));
  try {
    const answer = await choice.protocol.complete(query, words, { ...choice, fallback });
    return answer ?? (await firstAnswer(query, words, rest));
  } catch (error) {
    context.note(`${tool.name} could not be run: ${messageOf(error)}.`);
    return undefined;
  }
}

/** Only the program knows a value that has a source, and it is not run, so files stand in. */
function replyFromSpecFile(spec: Spec, words: string[]): ToolReply {
  const position = locate(spec, words);
  const values = position.values.map(({ source: _source, ...value }) => value);
  return { answer: answerAt({ ...position, values }), spec };
}
