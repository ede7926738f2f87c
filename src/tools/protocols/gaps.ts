import type { Context } from '../../base/context.js';
import { timeLeft, waitAtMost } from '../../base/waiting.js';
import { type Answer, splitAttachedValue } from '../../spec/answer.js';
import { GRACE_MS } from './live-reply.js';
import type { AskOptions } from './protocol.js';
import type { Wire } from './wire.js';
import { kindOfLastWord } from './word-kind.js';

const PATH_LIKE = /^[.~]|\//;

/** Where a live answer has no candidates, tries the tool's help, and offers files where a path plainly belongs. */
export async function fillGaps(
  live: Answer,
  wire: Wire,
  words: string[],
  { fallback }: AskOptions,
  context: Context,
): Promise<Answer> {
  if (live.candidates.length > 0 || typeof live.files === 'object') return live;
  if (PATH_LIKE.test(splitAttachedValue(words.at(-1) ?? '').value)) {
    context.note('The tool has no candidates and the word looks like a path, so files are offered.');
    return { ...live, files: true };
  }
  // Help seldom lists the values of an argument, so a file name is not kept waiting for it.
  const isArgument = kindOfLastWord(words) === 'argument' && words.length > 1;
  const help = await waitAtMost(Math.min(isArgument ? GRACE_MS : Infinity, timeLeft(context)), fallback());
  const filesBelong = typeof help?.files === 'object' || (wire.silentOnFiles && help?.files);
  if (!help || (help.candidates.length === 0 && !filesBelong)) return live;
  context.note('The tool has no candidates here, so its help fills the gap.');
  return { ...help, hints: live.hints };
}
