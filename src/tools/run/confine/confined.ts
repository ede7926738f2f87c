import { isAbsolute, join, sep } from 'node:path';
import type { Environment } from '../../../base/context.js';
import { realPathOf } from '../../../base/directories.js';
import { statOf } from '../../../base/stamp.js';
import { pathDirectories } from '../../../project/bins.js';
import { type Launch, type Output, runInGroup } from '../process-group.js';
import type { Sandbox } from './sandbox.js';

/** A means that is installed here. */
export interface Confiner {
  sandbox: Sandbox;
  file: string;
}

/** A socket that was to be covered may be gone a moment later, which fails the set-up. */
const MAX_TRIES = 3;

/** The confining program itself failed, so the tool never started. */
export class ConfinementError extends Error {}

/** `userEnv` tells where the user's services are. `needed` are paths that the program must be able to read. */
export async function runConfined(
  { sandbox, file }: Confiner,
  launch: Launch,
  { writable, needed, userEnv }: { writable: string; needed: string[]; userEnv: Environment },
): Promise<Output> {
  const written = [launch.file, launch.cwd, ...needed, ...pathDirectories(launch.env)].filter(isAbsolute);
  const policy = {
    writable,
    cwd: launch.cwd,
    hidden: runtimeDirectories(userEnv),
    needed: [...written, ...written.flatMap((path) => realPathOf(path) ?? [])],
  };
  // bubblewrap forks before its priority could be lowered from here.
  const nice = launch.lowPriority ? systemProgram('nice', userEnv) : undefined;
  for (let tries = 1; ; tries++) {
    const args = [...sandbox.argumentsFor(policy), launch.file, ...launch.args];
    const output = await runInGroup({ ...launch, file: nice ?? file, args: nice ? [file, ...args] : args });
    if (!output.exitCode || !output.stderr.startsWith(`${sandbox.program}: `)) return output;
    const [problem = ''] = output.stderr.split('\n');
    if (problem.includes('execvp')) throw new Error(problem);
    if (tries === MAX_TRIES) throw new ConfinementError(problem);
  }
}

/** Never from a `node_modules/.bin`, where a package could stand in for it. */
export function systemProgram(name: string, env: Environment): string | undefined {
  return pathDirectories(env)
    .filter((directory) => !directory.split(sep).includes('node_modules'))
    .map((directory) => join(directory, name))
    .find((path) => statOf(path)?.isFile());
}

/** The system's, the user's, and the daemon's own, whose FIFOs a read-only mount would leave open. */
function runtimeDirectories({ XDG_RUNTIME_DIR = '', TMPDIR }: Environment): string[] {
  const uid = process.getuid?.();
  const paths = ['/run', '/var/run', `/run/user/${uid}`, XDG_RUNTIME_DIR, join(TMPDIR || '/tmp', `tab-${uid}`)];
  const real = paths.filter(isAbsolute).flatMap((path) => realPathOf(path) ?? []);
  return [...new Set(real)].filter((path) => path !== sep && statOf(path)?.isDirectory());
}
