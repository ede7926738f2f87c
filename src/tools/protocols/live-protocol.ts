import { type Answer, type Candidate, matching } from '../../spec/answer.js';
import { fillGaps } from './gaps.js';
import { askLive, readReply, type Wire } from './live.js';
import { probe } from './probe.js';
import { type Run, track } from '../run/run.js';
import { kindOfLastWord } from './word-kind.js';
import type { ToolQuery } from '../cache/query.js';
import { timeLeft, waitAtMost } from '../../base/waiting.js';
import type { Protocol, AskOptions } from './protocol.js';

/** A protocol that hands the typed words to the tool. */
export function liveProtocol(name: Protocol['name'], wire: Wire, detect: Protocol['detect']): Protocol {
  return { name, kind: 'live', detect, complete: (query, words, options) => ask(query, wire, words, options) };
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
  const { cache, context, identity } = query;
  if (!wire.request(words, query)) return undefined;
  // A library in the code does not prove that the tool routes requests to it. If its first reply is no reply, it is
  // not run in the project again until it has answered in the scratch room.
  const firstKey = `${identity} first reply ${JSON.stringify(wire.request([''], query)?.args)}`;
  const first = cache.get<'good' | 'bad'>(firstKey);
  const isDoubted = options.trust === 'hinted' || (options.trust === 'detected' && first === 'bad');
  const greeting = isDoubted ? await shakeHands(query, wire) : undefined;
  if (isDoubted && !greeting) return undefined;

  // Values are where the help is most often needed, so it is read meanwhile and not afterwards.
  if (context.resident && kindOfLastWord(words) === 'value') void options.fallback();
  const asking = track(askLive(query, wire, words));
  // A slow tool may have time for one run and not for two, and the handshake has listed its first words.
  const isGreeting = greeting && words.length === 1 && kindOfLastWord(words) === 'argument';
  if (
    isGreeting &&
    !(await waitAtMost(
      timeLeft(context),
      asking.then(() => true),
    ))
  ) {
    context.note('There is no time for another run, so the reply to the handshake is used.');
    return { ...greeting, candidates: matching(greeting.candidates, words[0] ?? '') };
  }
  const answer = await asking;
  if (!first && !query.mayRun && options.trust === 'detected') cache.set(firstKey, answer ? 'good' : 'bad');
  return answer && fillGaps(answer, wire, words, options, context);
}

async function shakeHands(query: ToolQuery, wire: Wire): Promise<Answer | undefined> {
  const invocation = wire.request([''], query);
  const read = (run: Run): Answer | undefined =>
    run.wroteInRoom || run.stdout.trim() === '' ? undefined : readReply(wire, run, ['']);
  return invocation && probe(query, { ...invocation, read, once: true });
}
