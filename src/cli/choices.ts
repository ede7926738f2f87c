import { UserError } from '../base/errors.js';
import { loadSettings } from '../config/load.js';
import { isLauncher, LAUNCHERS } from '../managers/launchers.js';

/** The error for a word that is missing, or is not one of `choices`. */
export function wrongChoice(what: string, word: string | undefined, choices: readonly string[]): UserError {
  const problem = word === undefined ? `missing ${what}` : `unknown ${what} ${JSON.stringify(word)}`;
  return new UserError(`${problem}; choose one of: ${choices.join(', ')}\nSee tab --help for more.`);
}

/** A launcher, or one of the config's bare commands. `ownCommands` are tab's own, where one of those could stand too. */
export async function checkedLauncher(word: string | undefined, ownCommands: string[] = []): Promise<string> {
  if (word !== undefined && isLauncher(word)) return word;
  const { commands } = (await loadSettings(process.env)).settings;
  if (word !== undefined && commands.includes(word)) return word;
  const what = ownCommands.length > 0 ? 'command or launcher' : 'launcher';
  throw wrongChoice(what, word, [...new Set([...ownCommands, ...LAUNCHERS, ...commands])]);
}

export function refuseExtra(args: string[]): void {
  if (args.length > 0) throw new UserError(`unexpected argument ${JSON.stringify(args[0])}; see tab --help`);
}
