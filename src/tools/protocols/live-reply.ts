// One live request and its cached reply.
import type { Environment } from '../../base/context.js';
import { secretsAmong } from '../../base/secrets.js';
import { isCurrent } from '../../base/stamp.js';
import { timeLeft } from '../../base/waiting.js';
import {
  type Attempt,
  type AttemptResult,
  type Entry,
  type Failure,
  keepProvisional,
  recall,
} from '../../cache/recall.js';
import { hashOf } from '../../cache/store.js';
import { anyWord } from '../../help/patterns.js';
import type { Answer } from '../../spec/answer.js';
import type { RunPolicy } from '../run/policy.js';
import { findRunPolicy, type ToolQuery } from '../run/query.js';
import { commandLine, describePlace, type Run, type RunOptions, runTool, type ToolCommand } from '../run/run.js';
import { describeFailure, RETRY_AFTER_MS } from './failure.js';
import { runtimeStamp } from './stamps.js';
import { readFirstReply, readReply, type Wire } from './wire.js';
import type { WordKind } from './word-kind.js';

interface LiveRequest {
  wire: Wire;
  words: string[];
  wordKind: WordKind;
  /** What the protocol makes of those words. */
  command: ToolCommand;
}

interface Reply {
  answer: Answer;
  /** Two answers to this request have differed, so it is worth waiting a moment for a new one. */
  hasChanged?: boolean;
}

interface LiveFailure extends Failure {
  /** Set after a slow failure. The tool is then not asked again for a while, unless its `runtimeStamp` differs from this. */
  runtime?: string;
}

/** How long a reply is served without asking again. */
const FRESH_MS = 2000;
/** How long a TAB that has an answer of some kind waits for a better one. */
export const GRACE_MS = 300;
/** How the names start of variables that differ between terminals or TABs, and mean nothing to a tool. */
const INCIDENTAL_STARTS = `
  __tab PWD OLDPWD SHLVL COLUMNS LINES COMP_ TMUX WINDOW GPG_TTY SSH_ TERM ITERM KITTY_ WEZTERM_ WT_ VSCODE_ ZELLIJ
  ALACRITTY_ KONSOLE_ GNOME_TERMINAL STARSHIP_ ATUIN_ XDG_SESSION
`;
const INCIDENTAL = new RegExp(`^(?:_$|STY$|${anyWord(INCIDENTAL_STARTS)})`);

/** The tool's reply to exactly these words, from the cache or from a run. */
export async function recallReply(
  query: ToolQuery,
  wire: Wire,
  words: string[],
  wordKind: WordKind,
): Promise<Answer | undefined> {
  const { cache, context } = query;
  const command = wire.request(words, query);
  if (!command) return undefined;
  const request = { wire, words, wordKind, command };
  const { value, failure, isNew } = await recall<Reply, LiveFailure>({
    cache,
    // The names of flags do not depend on the user's variables, but other words may.
    key: replyKey(query, command, wordKind !== 'flag' || wire.dynamic ? digestEnvironment(context.env) : ''),
    freshMs: FRESH_MS,
    isResting: async ({ runtime, retryAfterMs = 0 }, ageMs) =>
      ageMs < retryAfterMs && (!runtime || runtime === (await runtimeStamp(query))),
    prepare: (stale) => prepareRun(query, request, stale),
  });
  if (value && !isNew) context.note(`The reply of ${query.tool.name} is in the cache.`);
  if (failure) context.note(`${commandLine(query, command)} ${failure.privateText ?? failure.text}.`, {});
  return value?.answer;
}

/** Decides whether the tool is run now, and how long this TAB waits for it. `stale` is its last reply, if any. */
async function prepareRun(
  query: ToolQuery,
  request: LiveRequest,
  stale: Reply | undefined,
): Promise<Attempt<Reply, LiveFailure> | undefined> {
  const { context } = query;
  const { wire, wordKind, command } = request;
  const { place, renews, waits, ...options } = await findRunPolicy(query, 'live', command.args);
  if (!place) return undefined;
  if (!stale) {
    query.onRun?.(waits);
    context.note(`Running ${commandLine(query, command)} in ${describePlace(place, context)}.`);
    return makeAttempt(query, request, { ...options, place }, Infinity);
  }
  if (renews === 'never') return undefined;

  const mayHaveChanged = wire.dynamic || stale.hasChanged || wordKind === 'value';
  const cannotRenewLater = renews === 'before' && wordKind === 'argument';
  if (mayHaveChanged || cannotRenewLater) {
    context.note(
      `The last reply to ${commandLine(query, command)} may be out of date, so the tool has ${GRACE_MS} ms to give a newer one.`,
    );
    const waitMs = Math.max(1, Math.min(GRACE_MS, timeLeft(context)));
    return makeAttempt(query, request, { ...options, place, lowPriority: false }, waitMs);
  }
  return renews === 'behind' ? makeAttempt(query, request, { ...options, place, lowPriority: true }, 0) : undefined;
}

function makeAttempt(
  query: ToolQuery,
  request: LiveRequest,
  options: RunOptions & Pick<RunPolicy, 'lowPriority'>,
  waitMs: number,
): Attempt<Reply, LiveFailure> {
  const secretWords = Object.fromEntries(secretsAmong(request.words).map((word) => [word, word]));
  // A first run lacks the user's variables and network. If it gives nothing, a real one must follow at once.
  let isEmptyFirstReply = false;
  return {
    waitMs,
    lowPriority: options.lowPriority,
    async ask(last) {
      const run = await runTool(query, request.command, options);
      if (query.trust !== 'unproven') return judgeReply(query, request, run, last);
      const result = judgeFirstReply(request, run);
      isEmptyFirstReply = !result.value?.answer.candidates.length;
      return result;
    },
    secrets: { ...query.context.env, ...secretWords },
    // An install may have replaced the tool while it ran.
    isWorthKeeping: () => !isEmptyFirstReply && isCurrent(query.watched),
  };
}

/** Caches a handshake's reply as the reply to `command`. The next TAB gets it, and the tool is asked behind that TAB. */
export function keepAsStandIn(query: ToolQuery, command: ToolCommand, answer: Answer): void {
  const { env } = query.context;
  keepProvisional<Reply>(query.cache, replyKey(query, command, digestEnvironment(env)), { answer }, env);
}

/** For a run in place of a handshake. Its reply is served only until the tool is asked with the user's variables. */
function judgeFirstReply({ wire, words }: LiveRequest, run: Run): AttemptResult<Reply, LiveFailure> {
  const answer = readFirstReply(wire, run, words);
  return answer
    ? { value: { answer }, provisional: true }
    : { failure: { text: describeFailure(run), retryAfterMs: 0 } };
}

async function judgeReply(
  query: ToolQuery,
  { wire, words }: LiveRequest,
  run: Run,
  last: Entry<Reply> | undefined,
): Promise<AttemptResult<Reply, LiveFailure>> {
  const answer = readReply(wire, run, words);
  const earlier = last?.provisional ? undefined : last?.value;
  if (answer) {
    const differs = earlier !== undefined && JSON.stringify(earlier.answer) !== JSON.stringify(answer);
    return { value: { answer, hasChanged: earlier?.hasChanged || differs } };
  }
  // The tool's error may repeat the typed words, so it is not cached. It does reach the log, without their credentials.
  const secrets = secretsAmong(words);
  const hide = (output: string): string => secrets.reduce((text, one) => text.replaceAll(one, '***'), output);
  const texts = {
    text: describeFailure(run, { withCause: false }),
    privateText: describeFailure({ ...run, stdout: hide(run.stdout), stderr: hide(run.stderr) }),
  };
  if (run.slow) return { failure: { ...texts, retryAfterMs: RETRY_AFTER_MS, runtime: await runtimeStamp(query) } };
  return { failure: { ...texts, retryAfterMs: earlier ? FRESH_MS : 0 } };
}

function replyKey({ identity, context }: ToolQuery, command: ToolCommand, environment: string): string {
  return `${identity} live ${JSON.stringify([context.cwd, environment, command])}`;
}

/** The daemon hands over the same object for as long as a shell's environment stays the same. */
const digests = new WeakMap<Environment, string>();

function digestEnvironment(env: Environment): string {
  const known = digests.get(env);
  if (known) return known;
  const names = Object.keys(env).filter((name) => !INCIDENTAL.test(name));
  const digest = hashOf(names.sort().reduce((text, name) => `${text}${name}=${env[name]}\0`, ''));
  digests.set(env, digest);
  return digest;
}
