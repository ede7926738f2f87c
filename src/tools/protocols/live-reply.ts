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
import { findRunPolicy, type ToolQuery } from '../run/query.js';
import { commandLine, describePlace, type Run, runTool, type ToolCommand } from '../run/run.js';
import { describeFailure, RETRY_AFTER_MS } from './failure.js';
import { runtimeStamp } from './stamps.js';
import { readFirstReply, readReply, type Wire } from './wire.js';
import type { WordKind } from './word-kind.js';

interface Reply {
  answer: Answer;
  /** Two answers to this request have differed, so it is worth waiting a moment for a new one. */
  hasChanged?: boolean;
}

interface LiveFailure extends Failure {
  /** For a slow failure: the `runtimeStamp` under which the tool is left to rest. A quick one is simply tried again. */
  runtime?: string;
}

const FRESH_MS = 2000;
/** How long a TAB that has an answer of some kind waits for a better one. */
export const GRACE_MS = 300;
/** These differ between terminals or between TABs, and mean nothing to a tool. */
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
  const shown = commandLine(query, command);

  async function prepare(stale: Reply | undefined): Promise<Attempt<Reply, LiveFailure> | undefined> {
    const { place, renews, ...policy } = await findRunPolicy(query, 'live');
    if (!place || !command || (stale && renews === 'never')) return undefined;
    let isTelling = true;
    const attempt = (waitMs: number, lowPriority: boolean): Attempt<Reply, LiveFailure> => ({
      waitMs,
      lowPriority,
      async ask(last) {
        const run = await runTool(query, command, { ...policy, place, lowPriority });
        const result =
          query.trust === 'unproven'
            ? judgeFirstReply(wire, words, run)
            : await judgeReply(query, wire, words, run, last);
        isTelling = query.trust !== 'unproven' || Boolean(result.value?.answer.candidates.length);
        return result;
      },
      secrets: { ...context.env, ...Object.fromEntries(secretsAmong(words).map((word) => [word, word])) },
      isWorthKeeping: () => isTelling && isCurrent(query.watched),
    });
    if (!stale) {
      query.onRun?.(policy.waits);
      context.note(`Running ${shown} in ${describePlace(place, context)}.`);
      return attempt(Infinity, policy.lowPriority);
    }
    const mayHaveChanged = wire.dynamic || stale.hasChanged || wordKind === 'value';
    const cannotRenewLater = renews === 'before' && wordKind === 'argument';
    if (!mayHaveChanged && !cannotRenewLater) return renews === 'behind' ? attempt(0, true) : undefined;
    context.note(`The last reply to ${shown} may be out of date, so the tool has ${GRACE_MS} ms to give a newer one.`);
    return attempt(Math.max(1, Math.min(GRACE_MS, timeLeft(context))), false);
  }

  const { value, failure, isNew } = await recall<Reply, LiveFailure>({
    cache,
    key: replyKey(query, command, wordKind !== 'flag' || wire.dynamic === true),
    freshMs: FRESH_MS,
    isResting: async ({ runtime, retryAfterMs = 0 }, ageMs) =>
      ageMs < retryAfterMs && (!runtime || runtime === (await runtimeStamp(query))),
    prepare,
  });
  if (value && !isNew) context.note(`The reply to ${shown} is in the cache.`);
  if (failure) context.note(`${shown} ${failure.privateText ?? failure.text}.`, {});
  return value?.answer;
}

/** Lets a reply from elsewhere serve this request until the tool is asked, which happens behind the next TAB. */
export function keepAsStandIn(query: ToolQuery, command: ToolCommand, answer: Answer): void {
  keepProvisional<Reply>(query.cache, replyKey(query, command, true), { answer }, query.context.env);
}

/** That run lacked the user's variables and network, so its reply only stands in for a real one. */
function judgeFirstReply(wire: Wire, words: string[], run: Run): AttemptResult<Reply, LiveFailure> {
  const answer = readFirstReply(wire, run, words);
  return answer
    ? { value: { answer }, provisional: true }
    : { failure: { text: describeFailure(run), retryAfterMs: 0 } };
}

async function judgeReply(
  query: ToolQuery,
  wire: Wire,
  words: string[],
  run: Run,
  last: Entry<Reply> | undefined,
): Promise<AttemptResult<Reply, LiveFailure>> {
  const answer = readReply(wire, run, words);
  const earlier = last?.provisional ? undefined : last?.value;
  if (answer) {
    const differs = earlier !== undefined && JSON.stringify(earlier.answer) !== JSON.stringify(answer);
    return { value: { answer, hasChanged: earlier?.hasChanged || differs } };
  }
  // The tool's error may repeat the typed words, which are kept off the disk.
  const texts = { text: describeFailure(run, { withCause: false }), privateText: describeFailure(run) };
  if (run.slow) return { failure: { ...texts, retryAfterMs: RETRY_AFTER_MS, runtime: await runtimeStamp(query) } };
  return { failure: { ...texts, retryAfterMs: earlier ? FRESH_MS : 0 } };
}

/** The names of flags do not depend on the user's variables, but values may. */
function replyKey({ identity, context }: ToolQuery, command: ToolCommand, heedsEnvironment: boolean): string {
  const environment = heedsEnvironment ? digestOf(context.env) : '';
  return `${identity} live ${JSON.stringify([context.cwd, environment, command])}`;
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
