// Turns the typed words into live requests that many TABs can share, and their replies into one answer.
import { type Answer, type Candidate, matching, splitAttachedValue } from '../../spec/answer.js';
import { isBackground } from '../run/policy.js';
import type { ToolQuery } from '../run/query.js';
import { recallReply } from './live-reply.js';
import type { Wire } from './wire.js';
import { kindOfLastWord, stemOf } from './word-kind.js';

/** Argument parsers act on these before they look for a completion request. */
const ACTED_ON = new Set(['--help', '--version']);

/** The tool is asked once for each position on the line, and its candidates are filtered by the typed letters here. */
export async function askLive(query: ToolQuery, wire: Wire, words: string[]): Promise<Answer | undefined> {
  if (wire.dynamic && isBackground(query.context.caller)) return undefined;
  const { head, value } = splitAttachedValue(words.at(-1) ?? '');
  const wordKind = kindOfLastWord(words);
  const finished = words.slice(0, -1).filter((word) => !ACTED_ON.has(word));
  const ask = (...last: string[]): Promise<Answer | undefined> =>
    recallReply(query, wire, [...finished, ...last], wordKind);

  // Most tools take `--flag=value` only as two words.
  const splitsFlag = head !== '' && !wire.attachedValues;
  const stem = wire.dynamic ? value : stemOf(value, wordKind);
  // Some tools keep their long flags for two dashes.
  const stems = value === '-' && wordKind === 'flag' ? ['-', '--'] : [stem];
  let answer = joined(
    await Promise.all(stems.map((text) => (splitsFlag ? ask(head.slice(0, -1), text) : ask(head + text)))),
  );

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

function joined(answers: (Answer | undefined)[]): Answer | undefined {
  const [first] = answers;
  return first && { ...first, candidates: answers.flatMap((answer) => answer?.candidates ?? []) };
}
