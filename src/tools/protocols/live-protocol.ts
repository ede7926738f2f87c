import { type Answer, type Candidate, matching } from '../../spec/answer.js';
import { fillGaps } from './gaps.js';
import { askLive, readReply, type Wire } from './live.js';
import { probe } from './probe.js';
import { type Run, track } from '../run/run.js';
import { spotOf } from './word-kind.js';
import type { Subject } from '../cache/query.js';
import { timeLeft, within } from '../../base/waiting.js';
import type { Protocol, Standing } from './protocol.js';

/** A protocol that hands the typed words to the tool. */
export function liveProtocol(name: Protocol['name'], wire: Wire, detect: Protocol['detect']): Protocol {
  return { name, kind: 'live', detect, complete: (subject, words, standing) => ask(subject, wire, words, standing) };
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
  return spotOf(words) === 'flag' ? candidates : candidates.filter(({ value }) => !value.startsWith('-'));
}

async function ask(subject: Subject, wire: Wire, words: string[], standing: Standing): Promise<Answer | undefined> {
  const { cache, context, identity } = subject;
  if (!wire.request(words, subject)) return undefined;
  // A library in the code does not prove that the tool routes requests to it. If its first reply is no reply, it is
  // not run in the project again until it has answered in the scratch room.
  const firstKey = `${identity} first reply ${JSON.stringify(wire.request([''], subject)?.args)}`;
  const first = cache.get<'good' | 'bad'>(firstKey);
  const isDoubted = standing.trust === 'hinted' || (standing.trust === 'detected' && first === 'bad');
  const greeting = isDoubted ? await shakeHands(subject, wire) : undefined;
  if (isDoubted && !greeting) return undefined;

  // Values are where the help is most often needed, so it is read meanwhile and not afterwards.
  if (context.resident && spotOf(words) === 'value') void standing.fallback();
  const asking = track(askLive(subject, wire, words));
  // A slow tool may have time for one run and not for two, and the handshake has listed its first words.
  const isGreeting = greeting && words.length === 1 && spotOf(words) === 'argument';
  if (
    isGreeting &&
    !(await within(
      timeLeft(context),
      asking.then(() => true),
    ))
  ) {
    context.note('There is no time for another run, so the reply to the handshake is used.');
    return { ...greeting, candidates: matching(greeting.candidates, words[0] ?? '') };
  }
  const answer = await asking;
  if (!first && standing.trust === 'detected') cache.set(firstKey, answer ? 'good' : 'bad');
  return answer && fillGaps(answer, wire, words, standing, context);
}

async function shakeHands(subject: Subject, wire: Wire): Promise<Answer | undefined> {
  const invocation = wire.request([''], subject);
  const read = (run: Run): Answer | undefined =>
    run.wroteInRoom || run.stdout.trim() === '' ? undefined : readReply(wire, run, ['']);
  return invocation && probe(subject, { ...invocation, read, once: true });
}
