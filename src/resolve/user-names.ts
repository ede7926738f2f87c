// The user's own names for our commands: aliases, functions, and `compdef p=pnpm`.
import { basename } from 'node:path';
import type { Context, Environment } from '../base/context.js';
import { WRAPPERS } from '../base/wrappers.js';
import { isLauncher, MANAGER_LAUNCHERS } from '../managers/launchers.js';
import { findToolOnPath } from '../project/bins.js';
import type { Facts } from '../shells/facts.js';
import { splitLine } from '../shells/line.js';

/** These take a command's name without running it. */
const BUILTINS = new Set(['cd', 'pushd', 'print', 'type', 'whence', 'where', 'which', 'hash', 'alias', 'unalias']);
const SYSTEM_DIRECTORY = /^(?:\/usr)?\/s?bin\/[^/]+$/;
/** What comes before the command in `op run -- pnpm` or `mise x pnpm`. */
const BEFORE_COMMAND = new Set(['--', 'run', 'exec', 'x']);
/** Launchers with such short names that a function or alias called `nd` is most likely the user's own. */
const SHORT_LAUNCHERS = new Set(MANAGER_LAUNCHERS.ni);

/**
 * The words to complete, starting with our command. With `alias p='op run -- pnpm'`, the line `p run de` arrives as
 * `op run -- pnpm run de`, and gives `pnpm run de`. `undefined`: the user has given our command's name to something else.
 */
export function wordsBehindUserName(words: string[], facts: Facts, context: Context): string[] | undefined {
  if (facts.alias !== undefined) return wordsBehindAlias(words, facts.alias, facts.as, context);
  if (facts.as) return words.with(0, facts.as);
  return facts.function && SHORT_LAUNCHERS.has(words[0] ?? '') ? undefined : words;
}

/** `alias` is `name=expansion`. `completedAs` is the command that the user has told the shell to complete it as. */
function wordsBehindAlias(
  words: string[],
  alias: string,
  completedAs: string | undefined,
  { env, settings }: Context,
): string[] {
  const isOurs = (word: string): boolean => isLauncher(basename(word)) || settings.commands.includes(basename(word));
  const name = alias.slice(0, alias.indexOf('='));
  const expansion = splitLine(`${alias.slice(name.length + 1)} `, 'posix', env).words.slice(0, -1);
  // Not so if the alias ends in `;`, or belongs to an earlier command on the line.
  const startsWithExpansion = expansion.length < words.length && expansion.every((word, at) => word === words[at]);
  if (!startsWithExpansion) return words;

  // `alias npm='socket npm'`: the expansion names the command that the alias stands for.
  const standsFor = completedAs ?? (isOurs(name) ? name : undefined);
  const namesakeAt = expansion.findIndex((word) => basename(word) === standsFor);
  if (namesakeAt >= 0) return words.slice(namesakeAt);

  // `alias p='sfw pnpm'`: it runs one of our commands. In `alias npm='node npm-cli.js'`, node is only the way there.
  const oursAt = expansion.findIndex((word) => isOurs(word) && !(standsFor && basename(word) === 'node'));
  const runsOurs = oursAt === 0 || (oursAt > 0 && (standsFor || isWrapper(expansion.slice(0, oursAt), env)));
  if (runsOurs) return words.slice(oursAt);

  // `alias npm=npq-hero` stands in for npm, but `alias ni=nano` has only taken a short name.
  const standsIn = standsFor && (completedAs || (name.length > 2 && !SHORT_LAUNCHERS.has(name)));
  return standsIn ? [standsFor, ...words.slice(expansion.length)] : words;
}

/** Whether these words run the one after them. True for `sfw` and `op run --`, false for `grep` and `brew upgrade`. */
function isWrapper([program = '', ...args]: string[], env: Environment): boolean {
  if (WRAPPERS.get(basename(program))?.runs === 'command') return true;
  // The system's other programs, such as `grep` and `which`, only read a name.
  if (BUILTINS.has(program) || SYSTEM_DIRECTORY.test(findToolOnPath(program, env)?.target ?? program)) return false;
  return BEFORE_COMMAND.has(args.at(-1) ?? '') || args.every((arg) => arg.startsWith('-'));
}
