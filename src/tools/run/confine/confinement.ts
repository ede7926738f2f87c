import { hostname, release } from 'node:os';
import type { Environment } from '../../../base/context.js';
import { LruMap } from '../../../base/recent.js';
import { stampOf } from '../../../base/stamp.js';
import { stopSignal, track } from '../../../cache/pending.js';
import { Cache } from '../../../cache/store.js';
import { bubblewrap } from './bubblewrap.js';
import { type Confiner, systemProgram } from './confined.js';
import { landlock } from './landlock.js';
import { sandboxExec } from './sandbox-exec.js';
import type { Sandbox } from './sandbox.js';
import { selfTest } from './self-test.js';

/** Whether the kernel can confine a tool here. `problem` follows "because", and `fix` is a sentence. */
export type Confinement = { confiner: Confiner } | { confiner?: undefined; problem: string; fix?: string };

/** The result of a self-test, as it is kept on disk. */
interface Verdict {
  failure: string | undefined;
  at: number;
}

/** In order of preference. */
const SANDBOXES = [bubblewrap, landlock, sandboxExec].filter(({ platform }) => platform === process.platform);
/** A refusal may be mended at any time, by a setting that no file of ours shows. */
const RETEST_MS = 60_000;
const RETEST_WITH_FALLBACK_MS = 7 * 24 * 60 * 60_000;
const WAS_TESTED = 'a sandbox was tested';
const LINUX_FIX =
  'Install perl, which is all that Landlock needs on Linux 5.13 or later. Or install bubblewrap, and allow it to make user namespaces';

/** Why each confiner failed its self-test, or `undefined` if it passed. */
const verdicts = new LruMap<string, { failure: Promise<string | undefined>; retestAt: number }>(20);

/** The first sandbox that passes its self-test. `after` passes over one that has just failed, and those before it. */
export function confinementIn(env: Environment, after?: Sandbox): Promise<Confinement> {
  return firstWorking(SANDBOXES.slice(after ? SANDBOXES.indexOf(after) + 1 : 0), env, recallVerdict);
}

/** For a TAB that is about to read a tool's files, which takes about as long. Resolves once any self-test is under way. */
export async function startSelfTestEarly(env: Environment): Promise<void> {
  if (new Cache(env).get(WAS_TESTED)) return;
  // Whoever needs the verdict asks again, and gets any error then.
  confinementIn(env).catch(() => {});
  await new Promise((resolve) => setImmediate(resolve));
}

/** Runs the self-tests whatever is known. */
export function testConfinement(env: Environment): Promise<Confinement> {
  return firstWorking(SANDBOXES, env, runSelfTest);
}

/** For a confiner that passed once and has stopped working. */
export function distrust(confiner: Confiner, env: Environment): void {
  verdicts.delete(keyOf(confiner));
  new Cache(env).set(keyOf(confiner), false);
}

async function firstWorking(
  sandboxes: Sandbox[],
  env: Environment,
  findFailure: typeof runSelfTest,
): Promise<Confinement> {
  const problems: string[] = [];
  for (const sandbox of sandboxes) {
    const { name, program } = sandbox;
    const file = systemProgram(program, env);
    const failure = file && (await findFailure({ sandbox, file }, env));
    if (file && failure === undefined) return { confiner: { sandbox, file } };
    problems.push(
      file ? `${name} failed the self-test (${failure})` : `${name} needs ${program}, which is not on PATH`,
    );
  }
  const problem = problems.join(', and ') || 'tab has no means of it on this system';
  return { problem, fix: process.platform === 'linux' ? LINUX_FIX : undefined };
}

function recallVerdict(confiner: Confiner, env: Environment): Promise<string | undefined> {
  const key = keyOf(confiner);
  const known = verdicts.get(key);
  if (known && Date.now() < known.retestAt) return known.failure;
  const stored = storedVerdict(confiner, env);
  const stands = stored && (stored.failure === undefined || needsNoRetest(stored, confiner, env));
  const failure = stands ? Promise.resolve(stored.failure) : track(runSelfTest(confiner, env));
  const entry = verdicts.set(key, { failure, retestAt: Infinity });
  failure.then(
    (text) => (entry.retestAt = text === undefined ? Infinity : Date.now() + RETEST_MS),
    () => verdicts.delete(key),
  );
  return failure;
}

async function runSelfTest(confiner: Confiner, env: Environment): Promise<string | undefined> {
  const signal = stopSignal();
  const failure = await selfTest(confiner, env, signal);
  signal.throwIfAborted();
  const cache = new Cache(env);
  cache.set<Verdict>(keyOf(confiner), { failure, at: Date.now() });
  cache.set(WAS_TESTED, true);
  return failure;
}

function storedVerdict(confiner: Confiner, env: Environment): Verdict | undefined {
  return new Cache(env).get<Verdict | false>(keyOf(confiner)) || undefined;
}

/** Ubuntu refuses bubblewrap for good. While the next sandbox works, no TAB should wait to find that out again. */
function needsNoRetest({ at }: Verdict, { sandbox: failed }: Confiner, env: Environment): boolean {
  const hasPassed = (sandbox: Sandbox): boolean => {
    const file = systemProgram(sandbox.program, env);
    const verdict = file === undefined ? undefined : storedVerdict({ sandbox, file }, env);
    return verdict !== undefined && verdict.failure === undefined;
  };
  return Date.now() - at < RETEST_WITH_FALLBACK_MS && SANDBOXES.slice(SANDBOXES.indexOf(failed) + 1).some(hasPassed);
}

/** A home directory, and so the cache, may be shared with other machines and with containers. */
function keyOf({ file }: Confiner): string {
  return `confinement ${JSON.stringify([file, stampOf(file), hostname(), release(), process.getuid?.()])}`;
}
