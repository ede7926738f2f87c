import type { ProtocolName } from '../../config/protocol-names.js';
import { SOURCE_FAILED } from '../../library/failure.js';
import type { Answer } from '../../spec/answer.js';
import { stripEscapes } from '../../spec/printable.js';
import type { ProtocolChoice } from '../../tools/plan.js';
import { readReply, type Wire } from '../../tools/protocols/wire.js';
import { errorLineOf } from '../../tools/run/error-line.js';
import type { Place } from '../../tools/run/policy.js';
import type { ToolQuery } from '../../tools/run/query.js';
import { commandLine, type Run, runTool } from '../../tools/run/run.js';
import { type CheckResult, failed, passed, warned } from './result.js';

/** One request and its reply. */
export interface Exchange {
  /** The command line, in backticks. */
  shown: string;
  run: Run;
  answer?: Answer;
  /** The reply must end in a line such as `:4`. */
  hasDirective: boolean;
}

/** `undefined`: the protocol has no way to send these words. */
export type Ask = (words: string[], place?: Place) => Promise<Exchange | undefined>;

const WITH_DIRECTIVE = new Set<ProtocolName>(['tabd', 'complete', 'cobra']);

/** Asks as a TAB would, but past the cache and with nothing to fall back on. */
export function askerFor(query: ToolQuery, protocol: ProtocolName, wire: Wire): Ask {
  return async (words, place = 'project') => {
    const invocation = wire.request(words, query);
    if (!invocation) return undefined;
    const run = await runTool(query, invocation, { place });
    const shown = commandLine(query, invocation);
    return { shown, run, answer: readReply(wire, run, words), hasDirective: WITH_DIRECTIVE.has(protocol) };
  };
}

/**
 * Why a tool is not to be run in the project, given its first reply in the room. One that is known to answer may have
 * failed there only for want of its project, but not if it went on to print something else.
 */
export function faultInRoom(exchange: Exchange, basis: ProtocolChoice['basis']): CheckResult | undefined {
  const { shown, run, answer } = exchange;
  if (run.wroteInRoom) {
    const remedy = 'Answer the request and exit before the program does any work of its own.';
    return failed('changes nothing', `${shown} wrote into an empty directory`, remedy);
  }
  const didOtherWork = basis === 'detected' && run.exitCode === 0 && run.stdout.trim() !== '';
  return !answer && (basis === 'hinted' || didOtherWork) ? checkForm('reply', exchange) : undefined;
}

/** `mayRefuse`: the words are wrong on purpose, so the error bit is a fair reply. */
export function checkForm(name: string, exchange: Exchange, { mayRefuse = false } = {}): CheckResult {
  const { shown, run, answer, hasDirective } = exchange;
  if (run.exitCode !== 0) {
    const cause = errorLineOf(run);
    const remedy = 'Print the reply and exit with 0, whatever the words are, without reading stdin.';
    return failed(name, `${shown} ${run.ending}${cause ? `: ${cause}` : ''}`, remedy);
  }
  const last = run.stdout.trimEnd().split('\n').at(-1) ?? '';
  if (!answer) {
    const found = last ? `ended with ${JSON.stringify(last.slice(0, 80))}` : 'printed nothing';
    const remedy = hasDirective ? 'End the reply with a line such as :4' : 'Print the candidates';
    return failed(name, `${shown} ${found}`, `${remedy}, and print nothing after it.`);
  }
  const bits = hasDirective ? Number(last.slice(1)) : 0;
  if (bits >= 64 || (bits % 2 === 1 && run.stdout.trim() !== last)) {
    const remedy = 'The last line is a set of bits, not a count: :4 for no files, :0 to allow them.';
    return failed(name, `${shown} ended with ${last}, which discards the candidates or means nothing`, remedy);
  }
  const cause = sourceFailureIn(run);
  if (!mayRefuse && (cause !== undefined || bits % 2 === 1)) {
    const detail = cause === undefined ? `ended with ${last}, an error` : `had a source fail: ${cause}`;
    return failed(name, `${shown} ${detail}`, 'Run that command to see it. With nothing to offer, give an empty list.');
  }
  if (stripEscapes(run.stdout) !== run.stdout) {
    return warned(name, `${shown} printed escape codes`, 'Turn colour off in a reply.');
  }
  const prose = answer.candidates.find(({ value }) => value.trim().split(/ +/).length > 2 || / {2}/.test(value));
  if (prose) {
    const remedy = 'Send banners and logs to stderr, and put a tab character between a value and its description.';
    return warned(name, `${shown} offers ${JSON.stringify(prose.value.slice(0, 80))} as a candidate`, remedy);
  }
  const doubled = answer.candidates.find(({ value }) => /^---+\w/.test(value));
  if (doubled) return failed(name, `${shown} offers ${doubled.value}`, 'Declare the option without its dashes.');
  return passed(
    name,
    `${shown} gave ${count(answer.candidates.length, 'candidate')}${hasDirective ? ` and ${last}` : ''}`,
  );
}

/** The library answers even when a source has failed, and says so on stderr. */
export function sourceFailureIn({ stderr }: Run): string | undefined {
  return stderr.split(SOURCE_FAILED)[1]?.split('\n')[0];
}

export function offeredValues(exchange: Exchange | undefined): string[] {
  return exchange?.answer?.candidates.map(({ value }) => value) ?? [];
}

export function count(amount: number, thing: string): string {
  return `${amount} ${thing}${amount === 1 ? '' : 's'}`;
}
