import { afterReply } from '../../base/waiting.js';
import { share, track } from '../../cache/pending.js';
import { confinementIn } from '../run/confine/confinement.js';
import { errorLineOf } from '../run/error-line.js';
import { isCurrent, type ToolQuery } from '../run/query.js';
import { commandLine, type Place, type Run, runTool, type ToolCommand } from '../run/run.js';
import { projectState, runtimeState } from './stamps.js';

export interface Probe<Value> extends ToolCommand {
  /** `undefined`: the output is not what was asked for. */
  read(run: Run): Value | undefined | Promise<Value | undefined>;
  /** A refusal is final, whatever its exit code. */
  once?: boolean;
  /** The room, unless given. What is learned in a project stays with that directory, until its config files change. */
  place?: Place;
  /** Further paths that a result from the project depends on. */
  watch?: string[];
}

export interface Outcome<Value> {
  value?: Value;
  failure?: Failure;
  at: number;
  /** The `projectState` that it was made in. */
  project?: string;
}

interface Failure {
  /** To follow the command in a sentence. */
  text: string;
  /** How long the tool is left alone. Missing: for good. */
  restMs?: number;
  /** The `runtimeState` that it happened in. In any other, the tool is asked again. */
  runtime: string;
  confined: boolean;
  /** Nothing shows that the tool did work of its own: it stopped with an error or in silence, and tried no write. */
  wasHarmless: boolean;
  /** It ran out of time at low priority, which may only mean that the machine was busy. */
  wasStarved: boolean;
}

/** How long a tool is left alone after a failure. Each further one doubles that. */
export const REST_MS = 60_000;
const LONGEST_REST_MS = 60 * REST_MS;
/** A project's tasks may come from any of its files, so an older result is renewed behind the answer. */
const RENEW_MS = 5 * 60_000;

const CRASH = /MODULE_NOT_FOUND|Cannot find (?:module|package)|SyntaxError|^ +at .{1,500}:\d+:\d+\)?$/m;
/** What a write says when the room's guard, or the read-only archives of Plug'n'Play, refused it. */
const REFUSED_WRITE = /read-only|EROFS|\b(?:mkdir|mkdtemp|copyfile|rename|symlink|unlink) '/i;

/** Asks a tool something that holds no typed words, once for each version of the tool. */
export async function probe<Value>(query: ToolQuery, request: Probe<Value>): Promise<Value | undefined> {
  return (await probeOutcome(query, request))?.value;
}

/** `undefined`: nothing is known, and the tool may not be run there. */
export async function probeOutcome<Value>(
  query: ToolQuery,
  request: Probe<Value>,
): Promise<Outcome<Value> | undefined> {
  const { cache, context, identity } = query;
  const { place = 'room' } = request;
  const key = `${identity} probe ${JSON.stringify([request.args, place, place !== 'room' && context.cwd])}`;
  const command = commandLine(query, request);
  const where = { room: 'the scratch room', project: context.cwd, 'read-only project': `${context.cwd}, read-only` }[
    place
  ];
  const project = place === 'room' ? undefined : projectState(query, request.watch);
  const known = cache.get<Outcome<Value>>(key);
  const run = (asker: ToolQuery): Promise<Outcome<Value>> =>
    share(asker, key, async () => {
      let fresh: Outcome<Value> = { ...(await attempt(asker, request, known?.failure)), project };
      // A run at low priority may fail where a TAB's has answered meanwhile. A renewal that fails changes nothing either.
      const other = cache.get<Outcome<Value>>(key);
      if (fresh.failure && other?.value !== undefined && other.project === project) fresh = { ...other, at: fresh.at };
      // An install may have replaced the tool while it ran.
      return isCurrent(query.watched) ? cache.set(key, fresh, place === 'project' ? context.env : {}) : fresh;
    });

  let outcome = known;
  if (known && known.project === project && (!known.failure || (await isResting(query, known.failure, known.at)))) {
    context.note(`The result of ${command} in ${where} is in the cache.`);
    const isOld = place === 'read-only project' && known.value !== undefined && Date.now() - known.at > RENEW_MS;
    if (isOld && context.inDaemon && !query.mayRun)
      void track(afterReply().then(() => run({ ...query, background: true })));
  } else if (await mayRunIn(place, query)) {
    query.onWait?.();
    context.note(`Running ${command} in ${where}.`);
    outcome = await run(query);
  }
  if (outcome?.failure) context.note(`${command} ${outcome.failure.text}${restOf(outcome.failure, outcome.at)}.`);
  return outcome;
}

/** How a run failed, with the tool's own word on it. */
export function failureOf(run: Run, { withCause = true } = {}): string {
  if (run.exitCode === undefined) return run.ending;
  const cause = withCause && errorLineOf(run);
  return `${run.ending} and gave no well-formed reply${cause ? `: "${cause}"` : ''}`;
}

export async function isConfined({ context }: ToolQuery): Promise<boolean> {
  return (await confinementIn(context.env)).confiner !== undefined;
}

async function mayRunIn(place: Place, query: ToolQuery): Promise<boolean> {
  const { mayRun, cache, context, tool } = query;
  if (mayRun === 'never') return false;
  if (place === 'project') return !mayRun;
  if (place === 'read-only project' || mayRun) return isConfined(query);
  if (!cache.get(writerKey(query)) || (await isConfined(query))) return true;
  context.note(`${tool.name} once wrote into the scratch room, so it is not run there again without confinement.`);
  return false;
}

/** Reading ahead tries a tool once, so for it a rest does not end with time. */
async function isResting(query: ToolQuery, failure: Failure, at: number): Promise<boolean> {
  const { restMs = Infinity, runtime, confined, wasStarved } = failure;
  const isOver = query.background ? false : wasStarved || Math.abs(Date.now() - at) >= restMs;
  return !isOver && runtime === (await runtimeState(query)) && (!confined || (await isConfined(query)));
}

async function attempt<Value>(query: ToolQuery, request: Probe<Value>, last?: Failure): Promise<Outcome<Value>> {
  const runtime = await runtimeState(query);
  const run = await runTool(query, request, request.place ?? 'room');
  // Such a tool may write outside the room too, where only the kernel could stop it.
  if (run.wroteInRoom === 'work') query.cache.set(writerKey(query), true);
  const value = await request.read(run);
  const at = Date.now();
  if (value !== undefined) return { value, at };

  const { exitCode, confined } = run;
  // A crash is what a half-installed tool does, so it is never final.
  const crashed = exitCode === undefined || exitCode >= 126 || (exitCode > 0 && CRASH.test(run.stderr));
  const isFinal = !crashed && (exitCode === 0 || request.once || run.wroteInRoom === 'work');
  const lastRest = last?.runtime === runtime && !last.wasStarved ? (last.restMs ?? 0) : 0;
  const failure: Failure = {
    text: run.wroteInRoom === 'work' ? 'wrote into the scratch room' : failureOf(run),
    restMs: isFinal ? undefined : Math.min(Math.max(2 * lastRest, REST_MS), LONGEST_REST_MS),
    runtime,
    confined,
    wasHarmless:
      !run.wroteInRoom &&
      !REFUSED_WRITE.test(run.stderr) &&
      exitCode !== undefined &&
      (exitCode > 0 || run.stdout.trim() === ''),
    wasStarved: exitCode === undefined && query.background === true,
  };
  return { failure, at };
}

function restOf({ restMs }: Failure, at: number): string {
  const seconds = restMs === undefined ? 0 : Math.ceil((at + restMs - Date.now()) / 1000);
  return seconds > 0 ? `. It rests for ${seconds} s, unless Node or the install changes` : '';
}

function writerKey({ identity }: ToolQuery): string {
  return `${identity} writes`;
}
