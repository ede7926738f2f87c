import { parse } from 'node:path';
import type { Context, Environment } from '../base/context.js';
import { LIMITS } from '../base/limits.js';
import { statOf } from '../base/stamp.js';
import type { Facts } from '../shells/facts.js';
import { looksLikePath } from '../shells/files.js';
import { assignmentsAtEnd, directoryAtEnd } from '../shells/line.js';
import { wideningOf } from '../shells/loose.js';
import { type LineRequest, openLine, type OpenLine } from '../shells/reply.js';
import type { Shell } from '../shells/shell.js';
import { type Answer, NO_OPINION } from '../spec/answer.js';
import { filesWithin } from '../spec/files-within.js';
import { answerWords, NOT_OURS, resolve } from './resolve.js';
import { wordsBehindUserName } from './user-names.js';

/** The longest that a key which is only being typed waits for anything. */
const TYPING_MS = 200;
const CHOOSES_PACKAGES = /^p?npm_config_(?:workspaces?|include_workspace_root)$/i;

interface Listeners {
  /** Gets the text to show while a tool is waited for. */
  onNotice(text: string): void;
  onAnswer?(words: string[], answer: Answer): void;
}

/** One TAB in a shell. */
export async function replyToLine(
  shell: Shell,
  request: LineRequest,
  base: Context,
  listeners: Listeners,
): Promise<string> {
  const line = openLine(shell, request);
  return line.reply(await answerLine(shell, line, base, listeners));
}

/** The answer that a TAB gets, before it is put into the shell's own form. `tab explain` prints it. */
export async function answerLine(
  shell: Pick<Shell, 'name' | 'matchesLoosely'>,
  { words: typed, wordsAfter, facts }: Omit<OpenLine, 'reply'>,
  base: Context,
  { onNotice, onAnswer }: Listeners,
): Promise<Answer> {
  if (!typed) return NO_OPINION;
  const words = wordsBehindUserName(typed, facts, base);
  if (!words) return NOT_OURS;
  const directory = commandDirectory(shell, facts, base);
  // Where that is unknown there is no project, which leaves the launcher's own words.
  const context: Context = {
    ...base,
    cwd: directory ?? parse(base.cwd).root,
    wordsAfter,
    env: envOf(shell, facts, base),
  };
  if (facts.typing) Object.assign(context, withoutWaiting(base));
  else if (facts.notice && base.env.TERM !== 'dumb') context.onSlowTool = (name) => onNotice(asking(name, base.env));

  const exact = filesWithin(await resolve(words, { ...context, forMenu: true }), directory ?? base.cwd, base.cwd);
  onAnswer?.(words, exact);
  if (exact.candidates.length === 0 && exact.innerMatches?.length && !facts.typing)
    return { ...exact, candidates: exact.innerMatches, files: false, replacesWord: true };
  const widening = wideningOf(shell, facts, words, exact, base.cwd);
  const answer = widening
    ? widening.merge(await answerWords(widening.words, { ...context, ...(widening.optional && withoutWaiting(base)) }))
    : exact;
  const { stillAsking, hints = [] } = answer;
  // `README.md` must not go in for `R` when the tool would answer `READY`. zsh-autocomplete's TAB inserts from the list
  // that it made while typing, so that list must not hold it either.
  if (stillAsking === undefined || looksLikePath(words.at(-1) ?? '')) return answer;
  const status = facts.typing ? [] : [`still ${asking(stillAsking, base.env)}`];
  return { ...answer, files: false, hints: [...hints, ...status] };
}

/** As after `cd apps/web &&`. `undefined` if it cannot be told, or is not there yet. */
function commandDirectory({ name }: Pick<Shell, 'name'>, { before }: Facts, { cwd, env }: Context): string | undefined {
  if (!before || before.length > LIMITS.lineLength) return cwd;
  const directory = directoryAtEnd(before, name === 'fish' ? 'fish' : 'posix', cwd, env);
  return directory === cwd || (directory && statOf(directory)?.isDirectory()) ? directory : undefined;
}

/** Of the variables that are set before the command, only those count that choose its packages. Tools inherit them. */
function envOf({ name }: Pick<Shell, 'name'>, { before = '' }: Facts, { env }: Context): Environment {
  if (before.length > LIMITS.lineLength || !/_config_/i.test(before)) return env;
  const assigned = assignmentsAtEnd(before, name === 'fish' ? 'fish' : 'posix', env);
  return { ...env, ...Object.fromEntries(assigned.filter(([variable]) => CHOOSES_PACKAGES.test(variable))) };
}

function withoutWaiting({ deadline }: Context): Partial<Context> {
  return { caller: 'keystroke', deadline: Math.min(deadline, performance.now() + TYPING_MS) };
}

function asking(tool: string, { LC_ALL, LC_CTYPE, LANG }: Environment): string {
  const ellipsis = /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || '') ? '…' : '...';
  return `asking ${tool.replace(/[^!-~]/g, '?').slice(0, 30)}${ellipsis}`;
}
