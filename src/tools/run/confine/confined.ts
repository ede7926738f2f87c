import { dirname, isAbsolute, join, sep } from 'node:path';
import type { Environment } from '../../../base/context.js';
import { isWithin, realPathOf, upwardFrom } from '../../../base/directories.js';
import { statOf } from '../../../base/stamp.js';
import { homeDirectory } from '../../../base/xdg.js';
import { pathDirectories } from '../../../project/bins.js';
import { type Launch, type Output, runInGroup } from '../process-group.js';
import type { Isolated, Sandbox, SandboxRules } from './sandbox.js';

/** A sandbox that is installed here. */
export interface Confiner {
  sandbox: Sandbox;
  file: string;
}

/** A socket that was to be covered may be gone a moment later, which fails the set-up. */
const MAX_TRIES = 3;

/** The confining program itself failed, so the tool never started. */
export class ConfinementError extends Error {}

export async function runConfined({ sandbox, file }: Confiner, launch: Launch, rules: SandboxRules): Promise<Output> {
  // bubblewrap forks before its priority could be lowered from here.
  const nice = launch.lowPriority ? systemProgram('nice', launch.env) : undefined;
  const env = { ...launch.env, ...sandbox.env };

  for (let tries = 1; ; tries++) {
    const args = [...sandbox.argumentsFor(rules), launch.file, ...launch.args];
    const output = await runInGroup({ ...launch, env, file: nice ?? file, args: nice ? [file, ...args] : args });
    if (!output.exitCode || !output.stderr.startsWith(sandbox.errorPrefix)) return output;
    const [problem = ''] = output.stderr.split('\n');
    if (problem.includes('execvp')) throw new Error(problem);
    if (tries === MAX_TRIES) throw new ConfinementError(problem);
  }
}

/** The rules for a run that may write only in `room`. `needed` are further paths that it must be able to read. */
export function isolatedIn(room: string, launch: Launch, needed: string[], userEnv: Environment): Isolated {
  const paths = [launch.file, launch.cwd, ...needed, ...pathDirectories(launch.env)].filter(isAbsolute);
  return {
    kind: 'isolated',
    cwd: launch.cwd,
    writable: [room],
    hidden: runtimeDirectories(userEnv),
    needed: [...paths, ...paths.flatMap((path) => realPathOf(path) ?? [])],
  };
}

/** Finds a program on PATH. It is never a project's, which could stand in for it, nor a version manager's shim. */
export function systemProgram(name: string, env: Environment): string | undefined {
  return pathDirectories(env)
    .filter((directory) => !directory.split(sep).some((part) => part === 'node_modules' || part === 'shims'))
    .map((directory) => join(directory, name))
    .find((path) => statOf(path)?.isFile() && !isInPackage(path, env));
}

function isInPackage(path: string, env: Environment): boolean {
  const home = homeDirectory(env);
  return [...upwardFrom(dirname(path))].some((above) => !isWithin(home, above) && statOf(join(above, 'package.json')));
}

/** Where the system, the user's session and our daemon keep FIFOs, which a read-only mount would leave open. */
function runtimeDirectories({ XDG_RUNTIME_DIR = '', TMPDIR }: Environment): string[] {
  const uid = process.getuid?.();
  const paths = ['/run', '/var/run', `/run/user/${uid}`, XDG_RUNTIME_DIR, join(TMPDIR || '/tmp', `tab-${uid}`)];
  const real = paths.filter(isAbsolute).flatMap((path) => realPathOf(path) ?? []);
  return [...new Set(real)].filter((path) => path !== sep && statOf(path)?.isDirectory());
}
