import { basename } from 'node:path';
import type { Context, Environment } from '../base/context.js';
import { isLauncher, MANAGER_LAUNCHERS } from '../managers/launchers.js';
import { findToolOnPath } from '../project/bins.js';
import type { Facts } from '../shells/facts.js';
import { splitLine } from '../shells/line.js';

/** The system's own programs that run their arguments. Its others, such as `grep` and `which`, only read a name. */
const SYSTEM_WRAPPERS = new Set(
  `arch bwrap caffeinate chrt doas env eatmydata faketime firejail ionice nice nohup prlimit proxychains proxychains4
  rlwrap sandbox-exec setsid stdbuf strace sudo systemd-run taskset time timeout torsocks unshare xvfb-run`.split(
    /\s+/,
  ),
);
const BUILTINS = new Set(['cd', 'pushd', 'print', 'type', 'whence', 'where', 'which', 'hash', 'alias', 'unalias']);
const SYSTEM_DIRECTORY = /^(?:\/usr)?\/s?bin\/[^/]+$/;
const RUNS_THE_REST = new Set(['--', 'run', 'exec', 'x']);

/** A function called `pnpm` is a way to pnpm, but one called `nd` is most likely the user's own. */
const EASILY_TAKEN = new Set(MANAGER_LAUNCHERS.ni);

/**
 * The words from our command on, where the user has given it a wrapper or another name. `undefined` where the user has
 * given its name to something else.
 */
export function behindUserName(words: string[], facts: Facts, { env, settings }: Context): string[] | undefined {
  const { alias, as } = facts;
  if (alias === undefined && as) return words.with(0, as);
  if (alias === undefined) return facts.function && EASILY_TAKEN.has(words[0] ?? '') ? undefined : words;
  const isOurs = (word: string): boolean => isLauncher(basename(word)) || settings.commands.includes(basename(word));
  const name = alias.slice(0, alias.indexOf('='));
  const expansion = splitLine(`${alias.slice(name.length + 1)} `, 'posix', env).words.slice(0, -1);
  // The alias has ended in `;`, or its words are those of an earlier command.
  if (expansion.length >= words.length || expansion.some((word, at) => word !== words[at])) return words;
  const standsFor = as ?? (isOurs(name) ? name : undefined);

  const own = expansion.findIndex((word) => basename(word) === standsFor);
  if (own >= 0) return words.slice(own);
  // In `alias npm='node npm-cli.js'`, node is only the way there.
  const at = expansion.findIndex((word) => isOurs(word) && !(standsFor && basename(word) === 'node'));
  if (at === 0 || (at > 0 && (standsFor || runsNextWord(expansion.slice(0, at), env)))) return words.slice(at);
  // `alias npm=npq-hero` stands in for npm, but `alias ni=nano` has only taken a short name.
  const standsIn = standsFor && (as || (name.length > 2 && !EASILY_TAKEN.has(name)));
  return standsIn ? [standsFor, ...words.slice(expansion.length)] : words;
}

/** True for `sfw`, `nice -n 5` and `op run --`. False for `grep` and `brew upgrade`. */
function runsNextWord([program = '', ...args]: string[], env: Environment): boolean {
  // The line's reader has taken off `sudo` or `nice`, and left its flags.
  if (program.startsWith('-') || SYSTEM_WRAPPERS.has(basename(program))) return true;
  if (BUILTINS.has(program) || SYSTEM_DIRECTORY.test(findToolOnPath(program, env)?.target ?? program)) return false;
  return RUNS_THE_REST.has(args.at(-1) ?? '') || args.every((arg) => arg.startsWith('-'));
}
