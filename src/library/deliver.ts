import { reportFailure } from './failure.js';
import { divertLogs } from './output.js';
import { respond, type Responder } from './request.js';

/**
 * Answers `complete -- <args>`, before returning unless a source is asynchronous. In that case the promise tells
 * whether one failed. If a source exits, or the program does without waiting, what there is gets printed even so.
 */
export function deliver(
  responder: Responder,
  args: readonly string[],
  print: (text: string) => void,
): Promise<boolean> | undefined {
  const { start, text } = respond(responder, args);
  const restoreLogs = divertLogs();
  const finish = (): void => {
    process.off('exit', onExit);
    restoreLogs();
    print(text());
  };
  const onExit = (): void => {
    reportFailure('the program exited before the source had ended');
    finish();
    // A reply with another exit code is discarded.
    process.exitCode = 0;
  };
  process.on('exit', onExit);
  const settled = start?.();
  return settled ? settled.finally(finish) : void finish();
}
