import { lstatSync } from 'node:fs';
import type { Environment } from '../../../base/context.js';
import { isWindows } from '../../../base/windows.js';
import { loadSettings } from '../../../config/load.js';
import { daemonStatus, launchDaemon, requestStatus } from '../../../daemon/lifecycle.js';
import { runtimeOf, runtimeProblem, runtimesBeside } from '../../../daemon/runtime.js';
import { quotePosix } from '../../../shells/quote.js';
import { type Diagnosis, fail, pass, skip, warn } from './finding.js';
import { fixes } from './fixes.js';

export function checkRuntime(env: Environment): Diagnosis {
  const runtime = runtimeOf(env);
  if (isWindows()) return skip(`The access rights of ${runtime.directory} are not checked on Windows.`);
  const problem = runtimeProblem(runtime);
  if (!problem) return pass(`${runtime.directory} is yours alone.`);
  const stats = lstatSync(runtime.directory, { throwIfNoEntry: false });
  const quoted = quotePosix(runtime.directory);
  const repair = stats?.isDirectory() ? (stats.mode & 0o777) !== 0o700 && `chmod 700 ${quoted}` : `rm ${quoted}`;
  return fail(
    `${problem}, so each TAB starts Node.`,
    (stats?.uid === process.geteuid?.() && repair) || fixes().moveRuntime,
  );
}

/** Starts one as a TAB would, which also replaces one that is frozen or left from before an upgrade. */
export async function checkDaemon(env: Environment): Promise<Diagnosis> {
  if (!(await loadSettings(env)).settings.daemon) return skip('The config turns it off.');
  if (runtimeProblem(runtimeOf(env))) return skip('It cannot use the runtime directory.');
  const problem = await launchDaemon(env);
  if (problem) return fail(`It cannot start: ${problem}.`, fixes().moveRuntime);
  const status = await daemonStatus(env);
  if (!status) return fail('It does not start. In the foreground it says why.', 'tab daemon run');

  const others = await Promise.all(runtimesBeside(env).map(requestStatus));
  const other = others.find((beside) => beside && beside.root !== status.root);
  if (other) return warn(`Version ${other.version} from ${other.root} is running too.`, 'tab daemon stop');
  return pass(`Version ${status.version} is running, pid ${status.pid}.`);
}
