import type { Context } from '../base/context.js';
import { messageOf } from '../base/errors.js';
import { stampOf } from '../base/stamp.js';
import type { Tool } from '../project/tool.js';
import { type Answer, NO_OPINION } from '../spec/answer.js';
import { answerAt, locate } from '../spec/engine.js';
import type { Spec } from '../spec/spec.js';
import { fetchAhead } from './cache/ahead.js';
import { Cache } from './cache/store.js';
import { type Choice, planFor } from './choose/plan.js';
import { track } from './run/run.js';
import { readSpecFile } from '../spec-file/read.js';
import type { ToolQuery } from './cache/query.js';
import { withProjectNames } from '../overlays/tasks/tasks.js';
import { waitAtMost } from '../base/waiting.js';

/** `words` are the tool's arguments, the last being completed. Resolves by the deadline, and never rejects. */
export async function completeTool(tool: Tool, words: string[], context: Context): Promise<Answer> {
  const giveUp = (error: unknown): Answer => {
    context.note(`${tool.name} is not completed: ${messageOf(error)}.`);
    return NO_OPINION;
  };
  const askTool = async (): Promise<Answer> => {
    const work = track(answerOf(tool, words, context).catch(giveUp));
    const answer = await waitAtMost(context.deadline - performance.now(), work);
    if (!answer) context.note(`${tool.name} is still running. A later TAB will have its answer.`);
    return answer ?? { ...NO_OPINION, stillAsking: tool.name };
  };
  return withProjectNames(tool.name, words, context, askTool).catch(giveUp);
}

/** How a tool would be completed, and why. Runs nothing. */
export async function describeTool(
  tool: Tool,
  context: Context,
): Promise<{ protocol: string | undefined; reason: string }> {
  const plan = planFor(tool, context);
  if (plan.kind === 'nothing') return { protocol: undefined, reason: plan.reason };
  if (plan.kind === 'spec') {
    return cachedSpecFile(plan.path, context).then(
      () => ({ protocol: 'spec', reason: plan.reason }),
      (error: unknown) => ({ protocol: undefined, reason: messageOf(error) }),
    );
  }
  const [{ protocol, reason, trust }] = plan.choices;
  return { protocol: protocol.name, reason: trust === 'hinted' ? `${reason}, which a handshake must confirm` : reason };
}

async function answerOf(tool: Tool, words: string[], context: Context): Promise<Answer> {
  const plan = planFor(tool, context);
  if (plan.kind === 'nothing') {
    context.note(`${tool.name} is not run, because ${plan.reason}.`);
    return NO_OPINION;
  }
  if (plan.kind === 'spec') {
    context.note(`${tool.name} is completed without running it, because ${plan.reason}.`);
    return answerWithoutSources(await cachedSpecFile(plan.path, context), words);
  }
  const { query, choices } = plan;
  const answer = await firstAnswer(query, words, choices);
  if (!answer) return NO_OPINION;
  if (context.resident) fetchAhead(query, words, answer, (ahead, next) => firstAnswer(ahead, next, choices));
  return answer;
}

async function firstAnswer(query: ToolQuery, words: string[], choices: Choice[]): Promise<Answer | undefined> {
  const { tool, context } = query;
  const [choice, ...rest] = choices;
  if (!choice) return undefined;
  context.note(`${tool.name} is completed by the ${choice.protocol.name} protocol, because ${choice.reason}.`);
  const fallbacks = query.background ? [] : rest.filter(({ protocol }) => protocol.kind !== 'live');
  let started: Promise<Answer | undefined> | undefined;
  const fallback = (): Promise<Answer | undefined> => (started ??= track(firstAnswer(query, words, fallbacks)));
  try {
    const answer = await choice.protocol.complete(query, words, { trust: choice.trust, fallback });
    return answer ?? (await firstAnswer(query, words, rest));
  } catch (error) {
    context.note(`${tool.name} could not be run: ${messageOf(error)}.`);
    return undefined;
  }
}

/** Only the program knows a value that has a source, and it is not run, so files stand in. */
function answerWithoutSources(spec: Spec, words: string[]): Answer {
  const position = locate(spec, words);
  const values = position.values.map(({ source: _source, ...value }) => value);
  return answerAt({ ...position, values });
}

/** A checked Spec is cached, since loading zod would cost a fresh process more than all the rest. */
async function cachedSpecFile(path: string, { env }: Context): Promise<Spec> {
  const cache = new Cache(env);
  const key = `spec ${path} ${stampOf(path)}`;
  return cache.get<Spec>(key) ?? cache.set(key, await readSpecFile(path));
}
