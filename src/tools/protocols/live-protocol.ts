import { timeLeft, waitAtMost } from '../../base/waiting.js';
import { track } from '../../cache/pending.js';
import { type Answer, type Candidate, matching } from '../../spec/answer.js';
import { askedBy, canConfine, mayAskLive, type ToolQuery } from '../run/query.js';
import type { Run, ToolCommand } from '../run/run.js';
import { fillGaps } from './gaps.js';
import { type Admission, admit, isAdmitted, isLikelyToAnswer, shakeHands } from './handshake.js';
import { keepAsStandIn } from './live-reply.js';
import { askLive } from './live.js';
import type { AskOptions, Protocol } from './protocol.js';
import { readFirstReply, type Wire } from './wire.js';
import { kindOfLastWord } from './word-kind.js';

/** A protocol that hands the typed words to the tool. */
export function liveProtocol(name: Protocol['name'], wire: Wire, detect: Protocol['detect']): Protocol {
  const complete: Protocol['complete'] = async (query, words, options) => {
    const answer = await ask(query, wire, words, options);
    // Many tools list the very command that answers us.
    const plumbing = wire.request([''], query)?.args[0];
    const marked = (one: Candidate): Candidate => (one.value === plumbing ? { ...one, minor: true } : one);
    return answer && { ...answer, candidates: answer.candidates.map(marked) };
  };
  return { name, kind: 'live', wire, detect, complete };
}

/** The answer of a protocol that has no directives. Lines that are mostly sentences are a program's normal output. */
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

/** For tools that list their flags whenever they have nothing better. */
export function withoutUnaskedFlags(candidates: Candidate[], words: string[]): Candidate[] {
  return kindOfLastWord(words) === 'flag' ? candidates : candidates.filter(({ value }) => !value.startsWith('-'));
}

async function ask(query: ToolQuery, wire: Wire, words: string[], options: AskOptions): Promise<Answer | undefined> {
  const { context } = query;
  const handshake = wire.request([''], query);
  if (!handshake || !wire.request(words, query)) return undefined;
  const early = await askInPlaceOfHandshake(query, wire, words, options.basis, handshake);
  if (early?.candidates.length) return early;

  const read = (run: Run): Answer | undefined => readFirstReply(wire, run, ['']);
  const admission = await shakeHands(query, options.basis, { ...handshake, read });
  if (!admission) return undefined;

  // Values are where the help is most often needed, so it is read meanwhile and not afterwards.
  if (context.inDaemon && mayAskLive(query) && kindOfLastWord(words) === 'value') void options.fallback();
  const { reply: greeting, isFromProject, report } = admission;
  const greeted = greeting && words.length === 1 && kindOfLastWord(words) === 'argument' ? greeting : undefined;
  const firstWords = greeted && { ...greeted, candidates: matching(greeted.candidates, words[0] ?? '') };
  // The handshake has listed the first words. If it saw the project, a second run would only make the TAB slower.
  if (isFromProject && greeted && firstWords?.candidates.length) {
    const cached = await askLive(askedBy('cache', query), wire, words);
    if (mayAskLive(query)) report?.(true);
    if (!cached) keepAsStandIn(query, handshake, greeted);
    return cached ?? firstWords;
  }
  const asking = track(askAndReport(query, wire, words, report));
  // A slow tool may have time for one run and not for two.
  if (
    firstWords &&
    !(await waitAtMost(
      timeLeft(context),
      asking.then(() => true),
    ))
  ) {
    context.note('There is no time for another run, so the reply to the handshake is used.');
    return firstWords;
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
  if (answer || mayAskLive(query)) report?.(answer !== undefined);
  return answer;
}

/**
 * A first TAB beyond the first word would take two runs in a row. So the typed words go where the handshake would,
 * into the read-only project with no network, and a good reply counts as both.
 */
async function askInPlaceOfHandshake(
  query: ToolQuery,
  wire: Wire,
  words: string[],
  basis: AskOptions['basis'],
  handshake: ToolCommand,
): Promise<Answer | undefined> {
  const wordKind = kindOfLastWord(words);
  // A value may well depend on the user's variables, which that run lacks.
  const isPlain = !wire.dynamic && (wordKind === 'flag' || (wordKind === 'argument' && words.length > 1));
  const triedKey = `${query.identity} was asked in place of a handshake`;
  if (!isPlain || !isLikelyToAnswer(query, basis) || isAdmitted(query, handshake) || !mayAskLive(query))
    return undefined;
  if (query.cache.get(triedKey) || !(await canConfine(query))) return undefined;
  const answer = await askLive({ ...query, trust: 'unproven' }, wire, words);
  if (answer) admit(query, handshake);
  else query.cache.set(triedKey, true);
  return answer;
}
