// What a run that gave no usable reply tells about the tool, and how long the tool is then left alone.
import type { Failure } from '../../cache/recall.js';
import { errorLineOf } from '../run/error-line.js';
import type { Run } from '../run/run.js';

export interface ProbeFailure extends Failure {
  /** The `runtimeStamp` that it happened under. Under any other, the tool is asked again at once. */
  runtime: string;
  /** Nothing shows that the tool did work of its own: it stopped with an error or in silence, and tried no write. */
  wasHarmless: boolean;
  /** It ran out of time in the background, perhaps only because the machine was busy. A TAB asks again at once. */
  timedOutAtLowPriority: boolean;
}

/** How long a tool is not asked after a first failure. Each further one doubles it. */
export const RETRY_AFTER_MS = 60_000;
const MAX_RETRY_AFTER_MS = 60 * RETRY_AFTER_MS;
const CRASH = /MODULE_NOT_FOUND|Cannot find (?:module|package)|SyntaxError|^ +at .{1,500}:\d+:\d+\)?$/m;
/** What a write says when a sandbox, the guard inside Node, or the read-only archives of Plug'n'Play, refused it. */
const REFUSED_WRITE = /read-only|EROFS|EACCES|\b(?:mkdir|mkdtemp|copyfile|rename|symlink|unlink) '/i;

/** `last` is the failure before this one. With `refusalIsFinal`, a tool that exits with an error is never asked again. */
export function judgeFailure(
  run: Run,
  runtime: string,
  last: ProbeFailure | undefined,
  refusalIsFinal = false,
): ProbeFailure {
  const { exitCode, stdout, stderr, wroteInRoom, lowPriority } = run;
  // A crash is what a half-installed tool does, so it is never final.
  const isFinal =
    !hasCrashed(run) && !run.ranOutOfSpace && (exitCode === 0 || refusalIsFinal || wroteInRoom === 'work');
  const lastWaitMs = last?.runtime === runtime && !last.timedOutAtLowPriority ? (last.retryAfterMs ?? 0) : 0;
  const triedToWrite = wroteInRoom !== undefined || REFUSED_WRITE.test(stderr);
  const stoppedEarly = exitCode !== undefined && (exitCode > 0 || stdout.trim() === '');
  return {
    text:
      wroteInRoom === 'work'
        ? 'wrote files in place of an answer, in the empty directory where it was tried'
        : describeFailure(run),
    retryAfterMs: isFinal ? undefined : Math.min(Math.max(2 * lastWaitMs, RETRY_AFTER_MS), MAX_RETRY_AFTER_MS),
    runtime,
    wasHarmless: stoppedEarly && !triedToWrite,
    timedOutAtLowPriority: exitCode === undefined && lowPriority,
  };
}

export function hasCrashed({ exitCode, stderr }: Run): boolean {
  return exitCode === undefined || exitCode >= 126 || (exitCode > 0 && CRASH.test(stderr));
}

/** How a run failed, to follow its command in a sentence. The cause is the tool's own first line of error. */
export function describeFailure(run: Run, { withCause = true } = {}): string {
  if (run.exitCode === undefined) return run.ending;
  const cause = withCause && errorLineOf(run);
  return `${run.ending} and gave no reply that tab can read${cause ? `: "${cause}"` : ''}`;
}
