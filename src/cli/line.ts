import { closeSync, openSync, writeSync } from 'node:fs';
import { devNull } from 'node:os';
import type { Context } from '../base/context.js';
import { codeOf, UserError } from '../base/errors.js';
import { timeLeft } from '../base/waiting.js';
import { toolsSettled } from '../cache/pending.js';
import { replyFrame, waitFrame, withNotice } from '../daemon/frames.js';
import { daemonStatus, launchDaemon } from '../daemon/lifecycle.js';
import { runtimeOf } from '../daemon/runtime.js';
import { replyToLine } from '../resolve/shell-line.js';
import { namedFacts } from '../shells/facts.js';
import { findShell } from '../shells/shells.js';
import type { Answer } from '../spec/answer.js';
import { ownContext } from './in-process.js';

/** `tab __line <shell> <line> <facts…>`: a TAB that no daemon answered. */
export async function run([name, text = '', ...facts]: string[]): Promise<void> {
  const shell = findShell(name);
  if (!shell) throw new UserError(`unknown shell "${name}"`);
  const { framed, typing, pressed } = namedFacts(facts);
  const context = await ownContext({ startedAt: timeOfKeyPress(pressed) });
  if (framed && pressed !== undefined) await print(waitFrame(timeLeft(context)));
  // A plugin ends this process on the next key, so the daemon cannot wait for the reply.
  if (typing && context.settings.daemon) await launchDaemon(context.env);

  let answered: [words: string[], answer: Answer] | undefined;
  const onAnswer = (words: string[], answer: Answer): void => void (answered = [words, answer]);
  const reply = await withNotice(
    (frame) => framed && print(frame),
    (onNotice) => replyToLine(shell, { text, facts, cwd: context.cwd }, context, { onNotice, onAnswer }),
  );
  await print(framed ? replyFrame(reply) : reply);

  // It has taken the start lock, or found it taken, by the time that it first waits.
  const launched = !typing && context.settings.daemon && launchDaemon(context.env);
  // The shell goes on at the end of our output. A slow tool may still finish, and leave its answer in the cache.
  closeSync(1);
  openSync(devNull, 'w');
  await Promise.all([launched, toolsSettled()]);
  if (launched && answered) await passOn(...answered, context);
}

/** On the clock of `performance.now()`. The shell may have waited for a frozen daemon before it started this process. */
function timeOfKeyPress(microseconds: string | undefined): number {
  const processStart = Date.now() - performance.now();
  return Number(microseconds) ? Math.min(Number(microseconds) / 1000 - processStart, 0) : 0;
}

/** Only the daemon reads tools' help ahead, and a shell's first TAB is the one after which that matters most. */
async function passOn(words: string[], answer: Answer, context: Context): Promise<void> {
  if (!context.settings.readAhead || answer.notOurs || !(await daemonStatus(context.env))) return;
  const { tellAnswered } = await import('../daemon/client.js');
  await tellAnswered(runtimeOf(context.env), words, answer, context);
}

/** A shell that has stopped listening is no error. */
async function print(text: string): Promise<void> {
  for (let rest = Buffer.from(text); rest.length > 0;) {
    try {
      rest = rest.subarray(writeSync(1, rest));
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') return;
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
}
