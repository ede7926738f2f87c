import { LIMITS } from '../../base/limits.js';
import type { Answer } from '../../spec/answer.js';
import type { ToolQuery } from '../run/query.js';
import type { Run, ToolCommand } from '../run/run.js';

/** How to ask a tool about a line, and how to read its reply. */
export interface Wire {
  /** `undefined`: these words cannot be sent safely. */
  request(words: string[], query: ToolQuery): ToolCommand | undefined;
  /** Called after a clean exit. `undefined`: the reply is not well formed. */
  parse(stdout: string, words: string[]): Answer | undefined;
  /** It understands a last word of `--flag=`. Others are sent `--flag` and an empty word. */
  attachedValues?: boolean;
  /** It may have candidates for the word as it was typed when it has none for the empty word. */
  searches?: boolean;
  /** Its `files: false` is a habit and not a judgement. */
  silentOnFiles?: boolean;
  /** Every answer is computed afresh, from the whole of the last word. */
  dynamic?: boolean;
}

/** A byte-order mark, and what a library logs as it loads: `[dotenv@17.2.3] injecting env (2) from .env`. */
const PREAMBLE = /^\ufeff?(?:\[[^\]\t\n]+\] [^\t\n]*\n)*/;

export function readReply(wire: Wire, run: Run, words: string[]): Answer | undefined {
  if (run.exitCode !== 0 || run.stdout.includes('\0')) return undefined;
  const answer = wire.parse(run.stdout.replace(PREAMBLE, ''), words);
  return answer && { ...answer, candidates: answer.candidates.filter(({ value }) => isInsertable(value)) };
}

/** Bytes that were not UTF-8 cannot be put back. */
function isInsertable(value: string): boolean {
  return value.length <= LIMITS.lineLength && !value.includes('\ufffd');
}

/** For a tool that has yet to show that it answers. Silence shows nothing, and a write shows that it did its work. */
export function readFirstReply(wire: Wire, run: Run, words: string[]): Answer | undefined {
  return run.wroteInRoom === 'work' || run.stdout.trim() === '' ? undefined : readReply(wire, run, words);
}
