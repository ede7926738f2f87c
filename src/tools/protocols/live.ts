// Turns the typed words into live requests that many TABs can share, and their replies into one answer.
import { type Answer, type Candidate, matching, splitAttachedValue } from '../../spec/answer.js';
import { isBackground } from '../run/policy.js';
import type { ToolQuery } from '../run/query.js';
import { recallReply } from './live-reply.js';
import type { Wire } from './wire.js';
import { kindOfLastWord, stemOf } from './word-kind.js';

/** These are never sent, because a parser would print its help or its version in place of a reply. */
const NEVER_SENT = new Set(['--help', '--version']);

/**
 * The tool's candidates for the last word. Only the word's stem is sent, such as `--` for `--po` and `src/` for `src/ma`,
 * and the rest is matched here. So one reply serves every letter that is typed at that place.
 */
export async function askLive(query: ToolQuery, wire: Wire, words: string[]): Promise<Answer | undefined> {
  if (wire.dynamic && isBackground(query.context.caller)) return undefined;
  const { head, value } = splitAttachedValue(words.at(-1) ?? '');
  const wordKind = kindOfLastWord(words);
  const finished = words.slice(0, -1).filter((word) => !NEVER_SENT.has(word));
  const ask = (...last: string[]): Promise<Answer | undefined> =>
    recallReply(query, wire, [...finished, ...last], wordKind);

  // Most tools take `--flag=value` only as two words.
  const splitsFlag = head !== '' && !wire.attachedValues;
  const stem = wire.dynamic ? value : stemOf(value, wordKind);
  // After one dash, some tools list only their short flags.
  const stems = value === '-' && wordKind === 'flag' ? ['-', '--'] : [stem];
  const askAbout = (text: string): Promise<Answer | undefined> =>
    splitsFlag ? ask(head.slice(0, -1), text) : ask(head + text);
  let answer = mergeAnswers(await Promise.all(stems.map(askAbout)));

  // A tool that searches, as for a package's name, may need the whole word.
  const isBlank = answer?.candidates.length === 0 && typeof answer.files !== 'object';
  const wasAskedAsTyped = stem === value && !splitsFlag;
  if (isBlank && wire.searches && !wasAskedAsTyped) answer = (await ask(head + value)) ?? answer;
  if (!answer) return undefined;

  const candidates = matching(head ? bareValues(answer.candidates, head) : answer.candidates, value);
  const mayBePath = wire.silentOnFiles === true && candidates.length === 0 && (wordKind === 'argument' || isBlank);
  return { ...answer, candidates, files: answer.files || mayBePath };
}

/** The candidates after `--flag=`, without that head. A tool that does not understand it lists flags, which are dropped. */
function bareValues(candidates: Candidate[], head: string): Candidate[] {
  return candidates
    .map((one) => (one.value.startsWith(head) ? { ...one, value: one.value.slice(head.length) } : one))
    .filter(({ value }) => !value.startsWith('--'));
}

function mergeAnswers(answers: (Answer | undefined)[]): Answer | undefined {
  const [first] = answers;
  return first && { ...first, candidates: answers.flatMap((answer) => answer?.candidates ?? []) };
}
