import { withFilteredFiles } from '../shells/files.js';
import { wideningOf } from '../shells/loose.js';
import { openLine } from '../shells/reply.js';
import { findShell } from '../shells/shells.js';
import { type Answer, NO_OPINION } from '../spec/answer.js';
import type { Spec } from '../spec/spec.js';
import { formatReply } from '../spec/wire.js';
import { evaluate, type Evaluation } from './evaluate.js';

/**
 * As the first word after `complete --`, it marks a request from `tab` or from our own scripts, which thereby reaches
 * programs that route `complete` themselves. It is also the text by which `tab` recognises a bundled copy.
 */
export const MARKER = 'tabd-completion-protocol';

interface Response {
  start?: Evaluation['start'];
  /** From what the sources have given so far. */
  text(): string;
}

export interface Responder {
  /** Given a line's words, it may leave out the insides of the commands that they cannot reach. */
  specFor(words?: readonly string[]): Spec;
  dynamic?: boolean;
  /** The last word on an answer, before it is formatted. */
  amend?(answer: Answer, word: string): Answer;
}

/** The response to `complete -- <args>`. */
export function respond(responder: Responder, args: readonly string[]): Response {
  const [first, kind, shellName, text = '', ...sent] = args;
  if (first !== MARKER) return answering(responder, args, (answer) => formatWords(answer, args.at(-1) ?? ''));
  if (kind === 'spec') {
    return {
      text: () => `${JSON.stringify({ version: 1, spec: responder.dynamic ? undefined : responder.specFor() })}\n`,
    };
  }
  const shell = kind === 'line' ? findShell(shellName) : undefined;
  if (!shell) return { text: () => formatReply(NO_OPINION) };
  const { words, facts, reply } = openLine(shell, { text, facts: sent, cwd: '.' });
  // The script skips to the marker, past any banner that the program has printed.
  const format = (answer: Answer): string => `\n${MARKER}\n${reply(answer)}`;
  if (!words) return { text: () => format(NO_OPINION) };
  return answering(responder, words.slice(1), (exact, answerTo) => {
    const widening = wideningOf(shell, facts, words, exact, '.');
    return format(widening ? widening.merge(answerTo(widening.words.at(-1) ?? '')) : exact);
  });
}

function answering(
  { specFor, amend }: Responder,
  words: readonly string[],
  format: (answer: Answer, answerTo: (word: string) => Answer) => string,
): Response {
  const { start, answer } = evaluate(specFor(words), words);
  const answerTo = (word: string): Answer => (amend ? amend(answer(word), word) : answer(word));
  return { start, text: () => format(answerTo(words.at(-1) ?? ''), answerTo) };
}

/** A reply holds either candidates or one simple filter. Where that is not enough, the files become candidates. */
function formatWords(answer: Answer, word: string): string {
  const { candidates, files } = answer;
  const fits =
    typeof files === 'boolean' || (candidates.length === 0 && !files.patterns && (files.directories || !files.within));
  return formatReply(fits ? answer : withFilteredFiles(answer, word, '.'));
}
