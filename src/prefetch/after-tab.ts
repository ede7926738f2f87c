import { basename } from 'node:path';
import type { Context } from '../base/context.js';
import { afterReply } from '../base/waiting.js';
import { track } from '../cache/pending.js';
import { isLauncher } from '../managers/launchers.js';
import { route } from '../managers/route.js';
import type { Answer } from '../spec/answer.js';
import { completeTool } from '../values/complete.js';
import { readAhead } from './read-ahead.js';

/** Prepares for the next TAB, once this one's answer is out. `words` start with the command. It never throws. */
export function afterTab(words: string[], answer: Answer, context: Context): void {
  if (!context.inDaemon || context.caller !== 'tab' || !context.settings.readAhead) return;
  const prepare = async (): Promise<void> => {
    await afterReply();
    const deadline = performance.now() + context.settings.toolMs;
    const quiet: Context = { ...context, deadline, note: () => {}, onSlowTool: undefined };
    // The next TAB is likeliest on that tool, so nothing else competes with it.
    await startOnFinishedName(words, answer, quiet).finally(() => readAhead(quiet));
  };
  void track(prepare());
}

/** A single candidate is inserted whole, so the line now names that tool, or the script that runs it. */
async function startOnFinishedName(
  [command = '', ...words]: string[],
  answer: Answer,
  context: Context,
): Promise<void> {
  const [only, other] = answer.candidates;
  const launcher = basename(command);
  if (!only || other || (only.group !== 'tools' && only.group !== 'scripts') || !isLauncher(launcher)) return;
  const found = await route(launcher, [...words.slice(0, -1), only.value, ''], context);
  if ('tool' in found) await completeTool(found.tool, found.words, { ...context, cwd: found.cwd });
}
