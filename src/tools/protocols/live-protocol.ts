// What all live protocols share: the way from a handshake to an answer, and some readers of replies.
import type { Context } from '../../base/context.js';
import { timeLeft, waitAtMost } from '../../base/waiting.js';
import { track } from '../../cache/pending.js';
import { type Answer, type Candidate, matching } from '../../spec/answer.js';
import { askedBy, mayAskLive, type ToolQuery } from '../run/query.js';
import type { Run } from '../run/run.js';
import { fillGaps } from './gaps.js';
import { type Admission, askInPlaceOfHandshake, shakeHands } from './handshake.js';
import { keepAsStandIn } from './live-reply.js';
import { askLive } from './live.js';
import type { AskOptions, Protocol } from './protocol.js';
import { readFirstReply, type Wire } from './wire.js';
import { kindOfLastWord } from './word-kind.js';

/** A protocol that hands the typed words to the tool. */
export function liveProtocol(name: Protocol['name'], wire: Wire, detect: Protocol['detect']): Protocol {
  const complete: Protocol['complete'] = async (query, words, options) => {
    const answer = await admitAndAsk(query, wire, words, options);
    // Many tools list the very command that answers us, such as `complete`, which no person wants to type.
    const ownCommand = wire.request([''], query)?.args[0];
    const marked = (one: Candidate): Candidate => (one.value === ownCommand ? { ...one, minor: true } : one);
    return answer && { ...answer, candidates: answer.candidates.map(marked) };
  };
  return { name, kind: 'live', wire, detect, complete };
}

/** The answer for a plain list of words. `undefined` if most lines are sentences, as in a program's normal output. */
export function listAnswer(candidates: Candidate[]): Answer | undefined {
  if (candidates.filter(({ value }) => /\s/.test(value)).length > candidates.length / 2) return undefined;
  return { candidates, files: false };
}

export function linesOf(text: string): string[] {
  return text.split(/\r?\n/).filter((line) => line.trim() !== '');
}

/** `value:description`, where a colon in the value is escaped. */
export function parseZshItem(line: string): Candidate {
  const colon = line.search(/(?<!\\):/);
  const value = (colon < 0 ? line : line.slice(0, colon)).replaceAll('\\:', ':');
  return { value, description: colon < 0 ? undefined : line.slice(colon + 1) };
}

/** Drops the flags unless a dash was typed. Some tools list them whenever they have nothing better. */
export function withoutUnaskedFlags(candidates: Candidate[], words: string[]): Candidate[] {
  return kindOfLastWord(words) === 'flag' ? candidates : candidates.filter(({ value }) => !value.startsWith('-'));
}

/** `undefined`: the tool does not speak this protocol after all, or may not be asked. */
async function admitAndAsk(
  query: ToolQuery,
  wire: Wire,
  words: string[],
  options: AskOptions,
): Promise<Answer | undefined> {
  const { context } = query;
  const handshake = wire.request([''], query);
  if (!handshake || !wire.request(words, query)) return undefined;
  const early = await askInPlaceOfHandshake(query, wire, words, options.basis, handshake);
  if (early?.candidates.length) return early;

  const read = (run: Run): Answer | undefined => readFirstReply(wire, run, ['']);
  const admission = await shakeHands(query, options.basis, { ...handshake, read });
  if (!admission) return undefined;
  const { reply: firstWords, sawProject, report } = admission;
  const wordKind = kindOfLastWord(words);
  // For a value the help often has to fill a gap, so it is read meanwhile and not afterwards.
  if (context.inDaemon && mayAskLive(query) && wordKind === 'value') void options.fallback();

  // The handshake has answered this very TAB if the first word is being completed.
  const isFirstWord = words.length === 1 && wordKind === 'argument';
  const fromHandshake =
    isFirstWord && firstWords
      ? { ...firstWords, candidates: matching(firstWords.candidates, words[0] ?? '') }
      : undefined;
  if (firstWords && sawProject && fromHandshake?.candidates.length) {
    // A second run would only make this TAB slower. It happens behind the next one.
    const cached = await askLive(askedBy('cache', query), wire, words);
    if (mayAskLive(query)) report?.(true);
    if (!cached) keepAsStandIn(query, handshake, firstWords);
    return cached ?? fromHandshake;
  }

  const asking = track(askAndReport(query, wire, words, report));
  if (fromHandshake && !(await endsInTime(asking, context))) {
    context.note('There is no time for another run, so the reply to the handshake is used.');
    return fromHandshake;
  }
  const answer = await asking;
  return answer && fillGaps(answer, wire, words, options, context);
}

async function askAndReport(
  query: ToolQuery,
  wire: Wire,
  words: string[],
  report: Admission<Answer>['report'],
): Promise<Answer | undefined> {
  const answer = await askLive(query, wire, words);
  // A caller that may not run the tool has learned nothing bad about it.
  if (answer || mayAskLive(query)) report?.(answer !== undefined);
  return answer;
}

async function endsInTime(work: Promise<unknown>, context: Context): Promise<boolean> {
  const ended = work.then(() => true);
  return (await waitAtMost(timeLeft(context), ended)) === true;
}
