import { homedir } from 'node:os';
import { isAbsolute, resolve } from 'node:path';
import type { Environment } from '../base/context.js';
import { isAssignment, wrappedAt, WRAPPERS } from '../base/wrappers.js';
import { splitAttachedValue } from '../spec/answer.js';
import { namedFacts } from './facts.js';
import type { Shell, ShellLine } from './shell.js';
import { commandAtEnd, type Dialect, earlierCommands, firstCommand, type LookUp, type Word } from './words.js';

/** The shells' own words that may stand before a command. */
const KEYWORDS = new Set('! { and begin do elif else if nocorrect noglob not or then until while'.split(' '));
const CHANGES_DIRECTORY = new Set(['cd', 'pushd', 'popd']);
const IN_SUBSHELL = new Set(['|', '|&', '&']);

/**
 * A line's text, up to the cursor, as the words of the command that it ends in. `~` and the variables of `env` are
 * looked up, so that `pnpm -C $APP` finds its directory. Any other expansion stays as it was typed.
 */
export function splitLine(text: string, dialect: Dialect, env: Environment = {}, after = ''): ShellLine {
  const home = env.HOME || homedir();
  const lookUp = lookUpIn(env, home);
  const values = (words: Word[]): string[] => words.filter(isArgument).map((word) => withHome(word, home));

  const { words, openQuote, outsideArguments } = commandAtEnd(text, dialect, lookUp);
  const last = words.pop() ?? { text: '', raw: '', expands: false };
  const word = withHome(last, home);
  const unknown = last.expands || last.endsInVariable || /^~(?!\/)/.test(splitAttachedValue(last.raw).value);
  const lookedUp = last.looksUp === true || word !== last.text;
  return {
    words: [...values(fromCommandName(words)), word],
    rawWord: last.raw,
    shellsOwn: outsideArguments || unknown || lookedUp,
    onlyPaths: lookedUp && !outsideArguments && !unknown,
    // The first word is the rest of the one being completed.
    wordsAfter: after.trim() ? values(firstCommand(`x${openQuote}${after}`, dialect, lookUp).slice(1)) : [],
  };
}

/** Where the command that the text ends in will run, after any `cd` before it. `undefined` if that cannot be told. */
export function directoryAtEnd(text: string, dialect: Dialect, cwd: string, env: Environment): string | undefined {
  const home = env.HOME || homedir();
  const commands = earlierCommands(text, dialect, lookUpIn(env, home));
  let directory: string | undefined = cwd;
  for (const [at, { words, terminator }] of commands.entries()) {
    const [name, ...args] = fromCommandName(words);
    const runsOnlyIfItFails = terminator === '||' && at === commands.length - 1;
    if (!CHANGES_DIRECTORY.has(name?.text ?? '') || IN_SUBSHELL.has(terminator) || runsOnlyIfItFails) continue;
    const [target, ...others] = args.filter(({ text: arg }) => !/^-(?:-|[A-Za-z]+)$/.test(arg));
    const path = target ? withHome(target, home) : name?.text === 'cd' ? home : undefined;
    const isKnown = path !== undefined && !target?.expands && others.length === 0 && !/^[-+~]/.test(path);
    directory = isKnown && (directory !== undefined || isAbsolute(path)) ? resolve(directory ?? '', path) : undefined;
  }
  return directory;
}

/** The variables that are set for the command that the text ends in, as in `A=1 npm run`. */
export function assignmentsAtEnd(text: string, dialect: Dialect, env: Environment): [name: string, value: string][] {
  const { words } = commandAtEnd(text, dialect, lookUpIn(env, env.HOME || homedir()));
  return words.slice(0, words.length - fromCommandName(words).length).flatMap(({ text: word }) => {
    const [, name, value = ''] = /^(\w+)=(.*)$/.exec(word) ?? [];
    return name === undefined ? [] : [[name, value]];
  });
}

/** Without keywords, `A=1`, and prefixes such as `sudo -u me`. */
function fromCommandName(words: Word[]): Word[] {
  const typed = words.map(({ raw }) => raw);
  let start = 0;
  for (let word; (word = typed[start]) !== undefined;) {
    const wrapper = WRAPPERS.get(word);
    const next = wrapper?.isPrefix ? wrappedAt(wrapper, typed, start) : undefined;
    if (next === undefined && !KEYWORDS.has(word) && !isAssignment(word)) break;
    start = next ?? start + 1;
  }
  return words.slice(start);
}

function lookUpIn(env: Environment, home: string): LookUp {
  return (name) => (name === 'HOME' ? home : Object.hasOwn(env, name) ? env[name] : undefined);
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
