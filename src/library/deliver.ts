import { divertLogs } from './output.js';
import { respond, type Responder } from './request.js';

/**
 * Answers `complete -- <args>`, before returning unless a source is asynchronous. In that case the promise tells
 * whether one failed, and a program that exits without waiting still prints what there is.
 */
export function deliver(
  responder: Responder,
  args: readonly string[],
  print: (text: string) => void,
): Promise<boolean> | undefined {
  const restoreLogs = divertLogs();
  const { text, settled } = respond(responder, args);
  const finish = (): void => {
    restoreLogs();
    print(text());
  };
  if (!settled) return void finish();
  process.once('exit', finish);
  return settled.finally(() => {
    process.off('exit', finish);
    finish();
  });
}
