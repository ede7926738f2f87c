import type { Environment } from '../../../base/context.js';
import { messageOf } from '../../../base/errors.js';
import type { Target } from '../targets.js';
import { checkConfinement } from './confinement.js';
import { checkDaemon, checkRuntime } from './daemon-checks.js';
import { type Diagnosis, fail } from './finding.js';
import { checkCache, checkConfigFiles, checkManifests, checkNode, checkPath } from './local-checks.js';
import { ShellChecks } from './shell-checks.js';

export type CheckResult = { name: string } & Diagnosis;

interface DoctorOptions {
  cwd: string;
  env: Environment;
  /** The path by which this `tab` was started. */
  started: string;
  /** Left out: the login shell, or else the first that is set up. */
  target?: Target;
}

/** Quickest first. The names are part of `tab doctor --json`. */
export async function* runChecks({ cwd, env, started, target }: DoctorOptions): AsyncGenerator<CheckResult> {
  const shell = new ShellChecks(env, target);
  const checks: Record<string, () => Diagnosis | Promise<Diagnosis>> = {
    node: () => checkNode(),
    path: () => checkPath(env, started),
    runtime: () => checkRuntime(env),
    cache: () => checkCache(env),
    config: () => checkConfigFiles(env),
    confinement: () => checkConfinement(env),
    setup: () => shell.rcFile(),
    manifests: () => checkManifests(cwd),
    daemon: () => checkDaemon(env),
    startup: () => shell.startupErrors(),
    completers: () => shell.otherCompleters(),
    manager: () => shell.projectsManager(cwd),
    completion: () => shell.realCompletion(),
  };
  for (const [name, check] of Object.entries(checks)) {
    try {
      yield { name, ...(await check()) };
    } catch (error) {
      yield { name, ...fail(`The check could not run: ${messageOf(error)}.`, 'Fix that, then run: tab doctor') };
    }
  }
}
