import type { LauncherLine, Manager } from './manager.js';
import { ownScope } from './scope.js';
import { define } from './specs/table.js';
import { TOOLS_ABOVE } from './toolboxes.js';

/** What follows `--run`. Node.js passes on only the words after `--`. */
const RUN = define('node <@script> <@arguments>...');
const ANYTHING_ELSE = define('node');

/** Only `node --run`. Every other word is for the completer that `node` has already. */
export const manager: Manager = {
  layout: 'npm',
  tools: TOOLS_ABOVE,
  specFor: ({ launcher }) => (launcher === 'node --run' ? RUN : ANYTHING_ELSE),
  knows: ({ parsed, kind }) =>
    parsed.command === RUN &&
    kind === 'argument' &&
    (parsed.positionals.length === 0 || parsed.separatorAt !== undefined),
  findScope: (_parsed, { cwd }, context) => ownScope(cwd, 'npm', context),
  redirect: (_parsed, line) => afterRun(line),
};

function afterRun(line: LauncherLine): LauncherLine | undefined {
  const { launcher, words } = line;
  // After the name of a file, `--run` would be that program's flag.
  const at = words.findIndex((word) => !word.startsWith('-') || word === '--run' || word.startsWith('--run='));
  const [, flag, attached] = /^(--run)(?:=(.*))?$/.exec(words[at] ?? '') ?? [];
  const rest = [...(attached === undefined ? [] : [attached]), ...words.slice(at + 1)];
  return launcher === 'node' && flag && rest.length > 0 ? { ...line, launcher: 'node --run', words: rest } : undefined;
}
