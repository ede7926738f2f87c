import { hostname, release } from 'node:os';
import type { Environment } from '../../../base/context.js';
import { LruMap } from '../../../base/recent.js';
import { stampOf } from '../../../base/stamp.js';
import { stopSignal, track } from '../../../cache/pending.js';
import { Cache } from '../../../cache/store.js';
import { bubblewrap } from './bubblewrap.js';
import { type Confiner, systemProgram } from './confined.js';
import { sandboxExec } from './sandbox-exec.js';

/** Whether the kernel can confine a tool here. `problem` follows "because", and `fix` is a sentence. */
export type Confinement = { confiner: Confiner } | { confiner?: undefined; problem: string; fix?: string };

const SANDBOXES = [bubblewrap, sandboxExec];
/** A refusal may be mended at any time, by a setting that no file of ours shows. */
const RETEST_MS = 60_000;

const INSTALL = "Install bubblewrap with your system's package manager, as in: sudo apt install bubblewrap";
const PERMIT =
  'Allow bwrap to make user namespaces. On Ubuntu 24.04 that takes an AppArmor profile, and in a container, its runtime must permit them';

const verdicts = new LruMap<string, { verdict: Promise<Confinement>; retestAt: number }>(20);

/** A self-test decides. A pass is kept on disk, since it costs a start of Node. */
export function confinementIn(env: Environment): Promise<Confinement> {
  const confiner = findConfiner(env);
  if (!confiner) return Promise.resolve(notInstalled());
  const key = keyOf(confiner);
  const known = verdicts.get(key);
  if (known && Date.now() < known.retestAt) return known.verdict;

  const cache = new Cache(env);
  const verdict = cache.get(key) ? Promise.resolve({ confiner }) : track(tested(confiner, env));
  const entry = verdicts.set(key, { verdict, retestAt: Infinity });
  verdict.then(
    (found: Confinement) => {
      if (!found.confiner) entry.retestAt = Date.now() + RETEST_MS;
      else if (!cache.get(key)) cache.set(key, true);
    },
    () => verdicts.delete(key),
  );
  return verdict;
}

/** Runs the self-test whatever is known. */
export function testConfinement(env: Environment): Promise<Confinement> {
  const confiner = findConfiner(env);
  return confiner ? tested(confiner, env) : Promise.resolve(notInstalled());
}

/** For a confiner that passed once and has stopped working. */
export function distrust(confiner: Confiner, env: Environment): void {
  verdicts.delete(keyOf(confiner));
  new Cache(env).set(keyOf(confiner), false);
}

function findConfiner(env: Environment): Confiner | undefined {
  for (const sandbox of SANDBOXES) {
    const file = systemProgram(sandbox.program, env);
    if (file) return { sandbox, file };
  }
  return undefined;
}

/** A home directory, and so the cache, may be shared with other machines and with containers. */
function keyOf({ file }: Confiner): string {
  return `confinement ${JSON.stringify([file, stampOf(file), hostname(), release(), process.getuid?.()])}`;
}

async function tested(confiner: Confiner, env: Environment): Promise<Confinement> {
  const signal = stopSignal();
  const { selfTest } = await import('./self-test.js');
  const failure = await selfTest(confiner, env, signal);
  signal.throwIfAborted();
  if (failure === undefined) return { confiner };
  const { sandbox } = confiner;
  return {
    problem: `${sandbox.name} failed the self-test (${failure})`,
    fix: sandbox === bubblewrap ? PERMIT : undefined,
  };
}

function notInstalled(): Confinement {
  if (process.platform === 'linux') return { problem: 'bubblewrap is not installed', fix: INSTALL };
  if (process.platform === 'win32') return { problem: 'tab has no means of it on Windows' };
  return { problem: 'neither bubblewrap nor sandbox-exec is on PATH' };
}
