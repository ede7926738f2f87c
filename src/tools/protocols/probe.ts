// A probe is a run with fixed arguments, such as `--help`. It holds no typed words, so one run serves many TABs.
import { isCurrent } from '../../base/stamp.js';
import { timeLeft } from '../../base/waiting.js';
import { type Attempt, type AttemptResult, type Entry, recall, type Recalled } from '../../cache/recall.js';
import { isProjectsOwn } from '../../project/owners.js';
import { quotePosix } from '../../shells/quote.js';
import { userSpecPath } from '../../spec-file/locate.js';
import { isBackground, type Question } from '../run/policy.js';
import { findRunPolicy, type ToolQuery } from '../run/query.js';
import { commandLine, describePlace, type Run, type RunOptions, runTool, type ToolCommand } from '../run/run.js';
import { hasCrashed, judgeFailure, type ProbeFailure } from './failure.js';
import { installFingerprint, projectStamp, runtimeStamp } from './stamps.js';

export interface Probe<Value> extends ToolCommand {
  /** Makes a value of the output. `undefined`: the output is not what was asked for. */
  read(run: Run): Value | undefined | Promise<Value | undefined>;
  /** The default is `about itself`. Any other answer belongs to one directory, until its config files change. */
  question?: Question;
  /** Further paths that an answer from the project depends on. */
  watch?: string[];
  /** Its outcome holds for every install of the tool, and a tool that exits with an error is not asked again. */
  isHandshake?: boolean;
}

/** A project's tasks may come from any of its files, so an older answer is renewed behind the reply. */
const PROJECT_FRESH_MS = 5 * 60_000;
/** For the project's own tool, which may change in a file that is not watched. */
const OWN_TOOL_FRESH_MS = 30_000;

/** The probe's value, from the cache or from a run. `undefined` if the tool failed or may not run. */
export async function probe<Value>(query: ToolQuery, request: Probe<Value>): Promise<Value | undefined> {
  return (await probeInDetail(query, request)).value;
}

/** As `probe`, with the failure if there was one. */
export async function probeInDetail<Value>(
  query: ToolQuery,
  request: Probe<Value>,
): Promise<Recalled<Value, ProbeFailure>> {
  const { cache, context, identity, tool } = query;
  const { args, question = 'about itself', watch, isHandshake } = request;
  const directory = question === 'about itself' ? undefined : context.cwd;
  const key = `${identity} probe ${JSON.stringify([args, question, directory])}`;
  // Plugins add commands, so another install of the same version may print another help.
  const install = isHandshake ? '' : installFingerprint(tool);
  const usualFreshMs = question === 'about the project' ? PROJECT_FRESH_MS : Infinity;
  const found = await recall<Value, ProbeFailure>({
    cache,
    key: key + install,
    sharedKey: install && !directory ? key : undefined,
    stamp: directory && projectStamp(query, watch),
    freshMs: isProjectsOwn(tool) && !isHandshake ? OWN_TOOL_FRESH_MS : usualFreshMs,
    isResting: (failure, ageMs) => isResting(query, failure, ageMs),
    prepare: (stale) => prepareRun(query, request, stale !== undefined),
  });

  const command = commandLine(query, request);
  if (!found.isNew && (found.failure || found.value !== undefined))
    context.note(`The result of ${command} is in the cache.`);
  if (found.failure && found.value === undefined) noteFailure(query, request, found.failure, describeRest(found));
  return found;
}

async function prepareRun<Value>(
  query: ToolQuery,
  request: Probe<Value>,
  isRenewal: boolean,
): Promise<Attempt<Value, ProbeFailure> | undefined> {
  const { context } = query;
  const { question = 'about itself' } = request;
  const allowed = await findRunPolicy(query, question);
  if (!allowed.place || (isRenewal && allowed.renews === 'never')) return undefined;

  const isBehind = isRenewal && allowed.renews === 'behind';
  if (!isBehind) {
    query.onRun?.(allowed.waits);
    context.note(`Running ${commandLine(query, request)} in ${describePlace(allowed.place, context)}.`);
  }
  const options = { ...allowed, place: allowed.place, lowPriority: allowed.lowPriority || isBehind };
  return {
    waitMs: isBehind ? 0 : isRenewal ? Math.max(timeLeft(context), 1) : Infinity,
    lowPriority: options.lowPriority,
    ask: (last) => runProbe(query, request, options, last),
    secrets: question === 'live' ? context.env : undefined,
    // An install may have replaced the tool while it ran.
    isWorthKeeping: () => isCurrent(query.watched),
  };
}

async function runProbe<Value>(
  query: ToolQuery,
  request: Probe<Value>,
  options: RunOptions,
  last: Entry<Value, ProbeFailure> | undefined,
): Promise<AttemptResult<Value, ProbeFailure>> {
  const runtime = await runtimeStamp(query);
  const run = await runTool(query, request, options);
  const value = await request.read(run);
  const failure = (): ProbeFailure => judgeFailure(run, runtime, last?.failure, request.isHandshake);
  if (value === undefined) return { failure: failure() };
  if (request.isHandshake) return { value };

  // Many tools exit with an error after their help. It counts as whole once they have printed it twice.
  const isRepeated = JSON.stringify(last?.value) === JSON.stringify(value);
  const isBroken = hasCrashed(run) || run.ranOutOfSpace === true;
  const isWhole = !isBroken && (run.exitCode === 0 || isRepeated) && runtime === (await runtimeStamp(query));
  if (isWhole) return { value };
  // The first such run is tried again at once, and a further one after a rest.
  return { value, provisional: true, failure: last?.provisional ? failure() : undefined };
}

/** Work in the background tries a tool once, so for it a rest does not end with time. */
async function isResting(query: ToolQuery, failure: ProbeFailure, ageMs: number): Promise<boolean> {
  const { retryAfterMs = Infinity, timedOutAtLowPriority, runtime } = failure;
  const isDue = !isBackground(query.context.caller) && (timedOutAtLowPriority || ageMs >= retryAfterMs);
  return !isDue && runtime === (await runtimeStamp(query));
}

function noteFailure(query: ToolQuery, request: Probe<unknown>, failure: ProbeFailure, rest: string): void {
  const { tool, context } = query;
  const sentence = `${commandLine(query, request)} ${failure.text}${rest}.`;
  // A failed handshake only means that the next way is tried.
  if (request.isHandshake) return context.note(sentence);
  const own = [tool.name, ...request.args].map(quotePosix).join(' ');
  if (failure.text.includes('time limit'))
    return context.note(sentence, { cure: `tab config set toolMs ${3 * context.settings.toolMs}` });
  if (!tool.owner?.pnp || !failure.text.includes('Error')) {
    context.note(sentence, {});
    return context.note(`To complete it anyway, list its words in ${userSpecPath(tool, context.env)}.`, {});
  }
  context.note(
    `${tool.name} fails as it starts under Plug'n'Play, so it cannot be completed. \`yarn ${own}\` most likely fails too.`,
    {
      cure: 'yarn config set nodeLinker node-modules && yarn install',
    },
  );
  context.note(sentence);
}

function describeRest({ failure, at = 0 }: Recalled<unknown>): string {
  const seconds = failure?.retryAfterMs === undefined ? 0 : Math.ceil((at + failure.retryAfterMs - Date.now()) / 1000);
  return seconds > 0 ? `. It is asked again in ${seconds} s, or when Node or the install changes` : '';
}
