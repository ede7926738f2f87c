import { askAnswer } from '../daemon/client.js';
import { daemonStatus, launchDaemon } from '../daemon/lifecycle.js';
import { runtimeOf } from '../daemon/runtime.js';
import type { Answer } from '../spec/answer.js';
import { formatReply } from '../spec/wire.js';
import { checkedLauncher } from './choices.js';
import { currentDirectory } from './current-directory.js';

const HANDOVER_MS = 50;

/** `tab __complete <launcher> <words>`, and `tab <launcher> complete -- <words>`. */
export async function run([launcher, ...typed]: string[]): Promise<void> {
  const words = [await checkedLauncher(launcher), ...(typed.length > 0 ? typed : [''])];
  const answer = await askDaemon(words);
  if (answer) process.stdout.write(formatReply(answer));
  else await answerAlone(words);
}

function askDaemon(words: string[]): Promise<Answer | undefined> {
  return askAnswer(runtimeOf(process.env), words, currentDirectory(), process.env);
}

async function answerAlone(words: string[]): Promise<void> {
  const [{ ownContext }, { resolve }, { hasRunningTools, stopTools }] = await Promise.all([
    import('./in-process.js'),
    import('../resolve/resolve.js'),
    import('../cache/pending.js'),
  ]);
  const context = await ownContext();
  process.stdout.write(formatReply(await resolve(words, context)));
  const unfinished = hasRunningTools();
  await stopTools();
  if (!context.settings.daemon) return;
  await launchDaemon(context.env);
  // Our caller waits for us to exit, so the daemon takes over a slow tool.
  if (unfinished && (await daemonStatus(context.env))) {
    void askDaemon(words);
    setTimeout(() => process.exit(), HANDOVER_MS);
  }
}
