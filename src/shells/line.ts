import { homedir } from 'node:os';
import type { Environment } from '../base/context.js';
import { splitAttachedValue } from '../spec/answer.js';
import { namedFacts } from './facts.js';
import type { Line, Shell } from './shell.js';
import { commandAtEnd, type Dialect, firstCommand, type Word } from './words.js';

const ASSIGNMENT = /^[A-Za-z_]\w*\+?=/;
const RUNS_NEXT_WORD = new Set(
  '! { and begin command do elif else env exec if nice nocorrect noglob nohup not or sudo then time until while'.split(
    ' ',
  ),
);

/**
 * A line's text, up to the cursor, as the words of the command that it ends in. `~` and the variables of `env` are
 * looked up, so that `pnpm -C $APP` finds its directory. Any other expansion stays as it was typed.
 */
export function splitLine(text: string, dialect: Dialect, env: Environment = {}, after = ''): Line {
  const home = env.HOME || homedir();
  const lookUp = (name: string): string | undefined =>
    name === 'HOME' ? home : Object.hasOwn(env, name) ? env[name] : undefined;
  const values = (words: Word[]): string[] => words.filter(isArgument).map((word) => withHome(word, home));

  const { words, openQuote, outsideArguments } = commandAtEnd(text, dialect, lookUp);
  const last = words.pop() ?? { text: '', raw: '', expands: false };
  const start = words.findIndex(({ raw }) => !ASSIGNMENT.test(raw) && !RUNS_NEXT_WORD.has(raw));
  const word = withHome(last, home);
  const unknown = last.expands || last.endsInVariable || /^~(?!\/)/.test(splitAttachedValue(last.raw).value);
  const lookedUp = last.looksUp === true || word !== last.text;
  return {
    words: [...(start < 0 ? [] : values(words.slice(start))), word],
    rawWord: last.raw,
    shellsOwn: outsideArguments || unknown || lookedUp,
    onlyPaths: lookedUp && !outsideArguments && !unknown,
    // The first word is the rest of the one being completed.
    wordsAfter: after.trim() ? values(firstCommand(`x${openQuote}${after}`, dialect, lookUp).slice(1)) : [],
  };
}

/** A shell's `split`. */
export function splitterFor(dialect: Dialect): Shell['split'] {
  return (text, facts, env) => splitLine(text, dialect, env, namedFacts(facts).after);
}

/** An empty variable outside quotes leaves no word. */
function isArgument({ text, raw }: Word): boolean {
  return text !== '' || /['"]/.test(raw);
}

/** Also after `--prefix=`, where the shell leaves `~` to the manager. */
function withHome({ text, raw }: Word, home: string): string {
  const { head, value } = splitAttachedValue(raw);
  return /^~(?:\/|$)/.test(value) && text.startsWith(head) ? head + home + text.slice(head.length + 1) : text;
}
