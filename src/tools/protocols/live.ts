import type { Environment } from '../../base/context.js';
import { LIMITS } from '../../base/limits.js';
import { afterReply, timeLeft, waitAtMost } from '../../base/waiting.js';
import { share, track } from '../../cache/pending.js';
import { hashOf } from '../../cache/store.js';
import { anyWord } from '../../help/patterns.js';
import { type Answer, matching, splitAttachedValue } from '../../spec/answer.js';
import { isCurrent, type ToolQuery } from '../run/query.js';
import { commandLine, type Run, runTool, type ToolCommand } from '../run/run.js';
import { failureOf, REST_MS } from './probe.js';
import { runtimeState } from './stamps.js';
import { kindOfLastWord, stemOf, type WordKind } from './word-kind.js';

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

interface Reply {
  answer?: Answer;
  failure?: string;
  /** 0 for a stand-in. */
  at: number;
  /** It failed slowly, in this `runtimeState`, and is not asked again at once. */
  restingIn?: string;
  /** Two answers for this position have differed. */
  changes?: boolean;
}

const FRESH_MS = 2000;
export const GRACE_MS = 300;

/** Argument parsers act on these before they look for a completion request. */
const ACTED_ON = new Set(['--help', '--version']);

/** A byte-order mark, and what a library logs as it loads: `[dotenv@17.2.3] injecting env (2) from .env`. */
const PREAMBLE = /^\ufeff?(?:\[[^\]\t\n]+\] [^\t\n]*\n)*/;

/** These differ between terminals or between TABs, and mean nothing to a tool. */
const INCIDENTAL_STARTS = `
  __tab PWD OLDPWD SHLVL COLUMNS LINES COMP_ TMUX WINDOW GPG_TTY SSH_ TERM ITERM KITTY_ WEZTERM_ WT_ VSCODE_ ZELLIJ
  ALACRITTY_ KONSOLE_ GNOME_TERMINAL STARSHIP_ ATUIN_ XDG_SESSION
`;
const INCIDENTAL = new RegExp(`^(?:_$|STY$|${anyWord(INCIDENTAL_STARTS)})`);

/** Asks once for each position, in the user's directory, and filters by prefix here. */
export async function askLive(query: ToolQuery, wire: Wire, words: string[]): Promise<Answer | undefined> {
  if (wire.dynamic && query.background) return undefined;
  const { head, value } = splitAttachedValue(words.at(-1) ?? '');
  const wordKind = kindOfLastWord(words);
  const finished = words.slice(0, -1).filter((word) => !ACTED_ON.has(word));
  const isDetached = head !== '' && !wire.attachedValues;
  const askAbout = (text: string): Promise<Answer | undefined> => {
    const last = isDetached ? [head.slice(0, -1), text] : [head + text];
    return answerFor(query, wire, [...finished, ...last], wordKind);
  };

  const stem = wire.dynamic ? value : stemOf(value, wordKind);
  // Some tools keep their long flags for two dashes.
  let answer = joined(await Promise.all((value === '-' && wordKind === 'flag' ? ['-', '--'] : [stem]).map(askAbout)));
  const isBlank = answer?.candidates.length === 0 && typeof answer.files !== 'object';
  if (wire.searches && isBlank && (stem !== value || isDetached)) {
    answer = (await answerFor(query, wire, [...finished, head + value], wordKind)) ?? answer;
  }
  if (!answer) return undefined;
  const bare = answer.candidates.map((candidate) =>
    head && candidate.value.startsWith(head) ? { ...candidate, value: candidate.value.slice(head.length) } : candidate,
  );
  // A tool that does not understand `--flag=` takes it for the start of a flag.
  const candidates = matching(head ? bare.filter((candidate) => !candidate.value.startsWith('--')) : bare, value);
  const mayBePath = wire.silentOnFiles === true && candidates.length === 0 && (wordKind === 'argument' || isBlank);
  return { ...answer, candidates, files: answer.files || mayBePath };
}

/** Lets a reply from elsewhere serve that request until the tool is asked, which happens behind the next TAB. */
export function keepAsStandIn(query: ToolQuery, invocation: ToolCommand, answer: Answer): void {
  query.cache.set<Reply>(keyOf(query, invocation, true), { answer, at: 0 }, query.context.env);
}

function keyOf({ identity, context }: ToolQuery, invocation: ToolCommand, heedsEnvironment: boolean): string {
  const surroundings = heedsEnvironment ? digestOf(context.env) : '';
  return `${identity} live ${JSON.stringify([context.cwd, surroundings, invocation])}`;
}

export function readReply(wire: Wire, run: Run, words: string[]): Answer | undefined {
  if (run.exitCode !== 0 || run.stdout.includes('\0')) return undefined;
  const answer = wire.parse(run.stdout.replace(PREAMBLE, ''), words);
  return answer && { ...answer, candidates: answer.candidates.filter(({ value }) => isInsertable(value)) };
}

/** Bytes that were not UTF-8 cannot be put back. */
function isInsertable(value: string): boolean {
  return value.length <= LIMITS.lineLength && !value.includes('\ufffd');
}

async function answerFor(
  query: ToolQuery,
  wire: Wire,
  words: string[],
  wordKind: WordKind,
): Promise<Answer | undefined> {
  const { cache, context } = query;
  const invocation = wire.request(words, query);
  if (!invocation) return undefined;
  const key = keyOf(query, invocation, wordKind !== 'flag' || wire.dynamic === true);
  const command = commandLine(query, invocation);
  const known = cache.get<Reply>(key);
  const ask = (background: boolean | undefined): Promise<Reply> =>
    share({ ...query, background }, key, async () => {
      const run = await runTool({ ...query, background }, invocation, 'project');
      const reply = await replyOf(query, run, readReply(wire, run, words), cache.get<Reply>(key));
      if (isCurrent(query.watched)) cache.set(key, reply, context.env);
      // An error may repeat the typed words, which are kept off the disk.
      return reply.failure ? { ...reply, failure: failureOf(run) } : reply;
    });

  const age = Math.abs(Date.now() - (known?.at ?? 0));
  const isResting = known?.restingIn !== undefined && age < REST_MS && known.restingIn === (await runtimeState(query));
  if (!known || (!known.answer && !isResting)) {
    if (query.mayRun) return undefined;
    query.onWait?.();
    context.note(`Running ${command} in ${context.cwd}.`);
    const { answer, failure } = await ask(query.background);
    if (failure) context.note(`${command} ${failure}.`);
    return answer;
  }

  context.note(known.answer ? `The reply to ${command} is in the cache.` : `${command} ${known.failure}.`);
  if (isResting || age < FRESH_MS || query.background || query.mayRun) return known.answer;
  // A process that is about to exit cannot refresh behind the answer.
  if (wire.dynamic || known.changes || wordKind === 'value' || (wordKind === 'argument' && !context.inDaemon)) {
    context.note(`It is older than ${FRESH_MS} ms, so the tool has ${GRACE_MS} ms to give a newer one.`);
    const newer = ask(false).catch(() => undefined);
    return (await waitAtMost(Math.min(GRACE_MS, timeLeft(context)), newer))?.answer ?? known.answer;
  }
  if (context.inDaemon) void track(afterReply().then(() => ask(true)));
  return known.answer;
}

function joined(answers: (Answer | undefined)[]): Answer | undefined {
  const [first] = answers;
  return first && { ...first, candidates: answers.flatMap((answer) => answer?.candidates ?? []) };
}

async function replyOf(query: ToolQuery, run: Run, answer: Answer | undefined, known?: Reply): Promise<Reply> {
  const at = Date.now();
  if (!answer) {
    const restingIn = run.slow ? await runtimeState(query) : undefined;
    return { ...known, at, failure: failureOf(run, { withCause: false }), restingIn };
  }
  const differs =
    known?.answer !== undefined && known.at > 0 && JSON.stringify(known.answer) !== JSON.stringify(answer);
  return { answer, at, changes: known?.changes || differs };
}

/** The daemon hands over the same object for as long as a shell's environment stays the same. */
const digests = new WeakMap<Environment, string>();

function digestOf(env: Environment): string {
  const known = digests.get(env);
  if (known) return known;
  const names = Object.keys(env).filter((name) => !INCIDENTAL.test(name));
  const digest = hashOf(names.sort().reduce((text, name) => `${text}${name}=${env[name]}\0`, ''));
  digests.set(env, digest);
  return digest;
}
