import { join } from 'node:path';
import { commandLine, type Invocation, type Run, runTool, share } from '../run/run.js';
import { isCurrent, type Stamps, stampsOf, type ToolQuery } from '../cache/query.js';

export interface Probe<Value> extends Invocation {
  /** `undefined`: the output is not what was asked for. */
  read(run: Run): Value | undefined | Promise<Value | undefined>;
  /** A refusal is final, whatever its exit code. */
  once?: boolean;
  /** It runs in the user's directory and environment, and again when that directory or its package.json changes. */
  inProject?: boolean;
}

interface Outcome<Value> {
  value?: Value;
  /** Why there is no value. */
  failure?: string;
  retryAt?: number;
  project?: Stamps;
}

/** How long a tool is left alone after it failed slowly, or twice. */
export const REST_MS = 60_000;

const CRASH = /MODULE_NOT_FOUND|Cannot find (?:module|package)|SyntaxError|^ +at .{1,500}:\d+:\d+\)?$/m;

/** Asks a tool something that holds no typed words, in the scratch room, once for each version of the tool. */
export async function probe<Value>(query: ToolQuery, request: Probe<Value>): Promise<Value | undefined> {
  const { cache, context, identity, tool } = query;
  const key = `${identity} probe ${JSON.stringify([request.args, request.inProject && context.cwd])}`;
  const command = commandLine(query, request);
  let outcome = cache.get<Outcome<Value>>(key);
  if (outcome && Date.now() < (outcome.retryAt ?? Infinity) && isCurrent(outcome.project ?? {})) {
    context.note(`The result of ${command} is in the cache.`);
  } else if (!request.inProject && cache.get(writerKey(query))) {
    context.note(`${tool.name} once wrote into the scratch room, so it is not run there again.`);
    return undefined;
  } else if (query.mayRun === 'never') {
    return undefined;
  } else {
    query.onWait?.();
    context.note(`Running ${command} in ${request.inProject ? context.cwd : 'the scratch room'}.`);
    const failedBefore = outcome?.failure !== undefined;
    outcome = await share(query, key, async () => {
      const fresh = await attempt(query, request, failedBefore);
      if (request.inProject) fresh.project = stampsOf([context.cwd, join(context.cwd, 'package.json')]);
      // An install may have replaced the tool while it ran.
      return isCurrent(query.watched) ? cache.set(key, fresh, request.inProject ? context.env : {}) : fresh;
    });
  }
  if (outcome.failure) context.note(`${command} ${outcome.failure}.`);
  return outcome.value;
}

export function failureOf({ exitCode, ending }: Run): string {
  return exitCode === undefined ? ending : `${ending} and gave no well-formed reply`;
}

async function attempt<Value>(query: ToolQuery, request: Probe<Value>, failedBefore: boolean): Promise<Outcome<Value>> {
  const run = await runTool(query, request, request.inProject ? 'project' : 'room');
  if (run.wroteInRoom) query.cache.set(writerKey(query), true);
  const value = await request.read(run);
  if (value !== undefined) return { value };
  if (run.wroteInRoom) return { failure: 'wrote into the scratch room, so the tool is not run there again' };

  const failure = failureOf(run);
  // A crash is what a half-installed tool does, so it is never final.
  const crashed = run.exitCode === undefined || run.exitCode >= 126 || (run.exitCode > 0 && CRASH.test(run.stderr));
  if (!crashed && (run.exitCode === 0 || request.once)) return { failure };
  return { failure, retryAt: run.slow || (failedBefore && !crashed) ? Date.now() + REST_MS : 0 };
}

function writerKey({ identity }: ToolQuery): string {
  return `${identity} writes`;
}
