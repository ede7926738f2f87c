// A probe is a run with fixed arguments, such as `--help`. It holds no typed words, so one run serves many TABs.
import { isCurrent } from '../../base/stamp.js';
import { timeLeft } from '../../base/waiting.js';
import { type Attempt, type AttemptResult, type Entry, recall, type Recalled } from '../../cache/recall.js';
import { isProjectsOwn } from '../../project/owners.js';
import { quotePosix } from '../../shells/quote.js';
import { SPEC_FILE_SAMPLE, userSpecPath } from '../../spec-file/locate.js';
import { isBackground, type Question } from '../run/policy.js';
import { findRunPolicy, type ToolQuery } from '../run/query.js';
import { commandLine, describePlace, type Run, type RunOptions, runTool, type ToolCommand } from '../run/run.js';
import { hasCrashed, judgeFailure, type ProbeFailure } from './failure.js';
import { installFingerprint, projectStamp, runtimeStamp } from './stamps.js';

export interface Probe<Value> extends ToolCommand {
  /** Makes a value of the output. `undefined`: the output is not what was asked for. */
  read(run: Run): Value | undefined | Promise<Value | undefined>;
  /** The default is `about itself`. The answer to any other is kept for one directory, until its config files change. */
  question?: Question;
  /** Further paths that an answer from the project depends on. */
  watch?: string[];
  /** A handshake's outcome holds for every install of this version, and an error exit is taken as a final no. */
  isHandshake?: boolean;
}

/** How long an answer about the project is served without renewal. Its tasks may come from files that we do not watch. */
const PROJECT_FRESH_MS = 5 * 60_000;
/** The same for any answer of one of the project's own tools, which changes as people work on it. */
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
  const keyOfVersion = `${identity} probe ${JSON.stringify([args, question, directory])}`;
  // Plugins add commands, so another install of the same version may print another help.
  const install = isHandshake ? '' : installFingerprint(tool);
  const found = await recall<Value, ProbeFailure>({
    cache,
    key: keyOfVersion + install,
    // Another install's answer is served until this one has been asked.
    sharedKey: install && !directory ? keyOfVersion : undefined,
    stamp: directory && projectStamp(query, watch),
    freshMs: freshMsOf(query, request),
    isResting: (failure, ageMs) => isResting(query, failure, ageMs),
    prepare: (stale) => prepareRun(query, request, stale !== undefined),
  });

  const isFromCache = !found.isNew && (found.failure || found.value !== undefined);
  if (isFromCache) context.note(`The result of ${commandLine(query, request)} is in the cache.`);
  if (found.failure && found.value === undefined) noteFailure(query, request, found.failure, describeRetry(found));
  return found;
}

function freshMsOf({ tool }: ToolQuery, { question, isHandshake }: Probe<unknown>): number {
  if (isProjectsOwn(tool) && !isHandshake) return OWN_TOOL_FRESH_MS;
  return question === 'about the project' ? PROJECT_FRESH_MS : Infinity;
}

/** Decides whether the tool is run now, and how long the caller waits. In a renewal there is an older answer to serve. */
async function prepareRun<Value>(
  query: ToolQuery,
  request: Probe<Value>,
  isRenewal: boolean,
): Promise<Attempt<Value, ProbeFailure> | undefined> {
  const { context } = query;
  const { question = 'about itself' } = request;
  const { place, renews, waits, ...policy } = await findRunPolicy(query, question, request.args);
  if (!place || (isRenewal && renews === 'never')) return undefined;

  const isBehindReply = isRenewal && renews === 'behind';
  if (!isBehindReply) {
    query.onRun?.(waits);
    context.note(`Running ${commandLine(query, request)} in ${describePlace(place, context)}.`);
  }
  const options = { ...policy, place, lowPriority: policy.lowPriority || isBehindReply };
  const renewalWaitMs = isBehindReply ? 0 : Math.max(timeLeft(context), 1);
  return {
    waitMs: isRenewal ? renewalWaitMs : Infinity,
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
  const endedWell = run.exitCode === 0 || JSON.stringify(last?.value) === JSON.stringify(value);
  const wasCutShort = hasCrashed(run) || run.ranOutOfSpace === true;
  const metInstall = runtime !== (await runtimeStamp(query));
  if (endedWell && !wasCutShort && !metInstall) return { value };
  // The value is served, but may be partial. The next TAB asks again, and after that it counts as a failure, with a wait.
  return { value, provisional: true, failure: last?.provisional ? failure() : undefined };
}

/**
 * Whether a failure still keeps the tool from being asked. A TAB asks again after `retryAfterMs`. Work in the background
 * never does, until the tool's Node or install changes.
 */
async function isResting(query: ToolQuery, failure: ProbeFailure, ageMs: number): Promise<boolean> {
  const { retryAfterMs = Infinity, timedOutAtLowPriority, runtime } = failure;
  const isDue = !isBackground(query.context.caller) && (timedOutAtLowPriority || ageMs >= retryAfterMs);
  return !isDue && runtime === (await runtimeStamp(query));
}

/** Tells `tab explain` why the probe failed, and what would help. */
function noteFailure(query: ToolQuery, request: Probe<unknown>, failure: ProbeFailure, retry: string): void {
  const { tool, context } = query;
  const sentence = `${commandLine(query, request)} ${failure.text}${retry}.`;
  if (request.isHandshake) {
    // That is no trouble, since the next protocol is tried.
    context.note(sentence);
  } else if (failure.text.includes('time limit')) {
    context.note(sentence, { cure: `tab config set toolMs ${3 * context.settings.toolMs}` });
  } else if (tool.owner?.pnp && failure.text.includes('Error')) {
    const command = [tool.name, ...request.args].map(quotePosix).join(' ');
    context.note(
      `${tool.name} fails as it starts under Plug'n'Play, so it cannot be completed. \`yarn ${command}\` most likely fails too.`,
      { cure: 'yarn config set nodeLinker node-modules && yarn install' },
    );
    context.note(sentence);
  } else {
    context.note(sentence, {});
    context.note(
      `To complete it anyway, list its words in ${userSpecPath(tool, context.env)}, ${SPEC_FILE_SAMPLE}`,
      {},
    );
  }
}

/** A further sentence that says when the tool is asked again, if it ever is. */
function describeRetry({ failure, at = 0 }: Recalled<unknown>): string {
  const seconds = failure?.retryAfterMs === undefined ? 0 : Math.ceil((at + failure.retryAfterMs - Date.now()) / 1000);
  return seconds > 0 ? `. It is asked again in ${seconds} s, or when Node or the install changes` : '';
}
