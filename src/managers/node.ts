import { NODE, wrappedAt } from '../base/wrappers.js';
import { toolFromSpec } from '../project/tool.js';
import type { LauncherLine, Manager } from './manager.js';
import { ownScope } from './scope.js';
import { define, unlisted } from './specs/table.js';
import { TOOLS_ABOVE } from './toolboxes.js';

/** What follows `--run`. Node.js passes on only the words after `--`. */
const RUN = define('node <@script> <@arguments>...');
const ANYTHING_ELSE = define('node');
/** The flags that every supported Node.js has. The others are only understood. */
const TEST = define(
  'node <file>...',
  {
    '--test': 'Run tests',
    '--test-name-pattern <pattern>...': 'Only tests whose names match',
    '--test-only': 'Only the tests marked so',
    '--test-reporter <spec|tap|dot|junit|lcov>...': 'How results are printed',
    '--test-reporter-destination <file>...': 'Where they go',
    '--test-concurrency <count>': 'Files to run at once',
    '--test-shard <part>': 'Run one part, such as 1/3',
    '--test-timeout <ms>': 'Time allowed for each test',
  },
  unlisted(Object.fromEntries(NODE.valueFlags.map((flag) => [`${flag} <file>`, '']))),
);

/** Only `node --run` and `node --test`. Every other word is for the completer that `node` has already. */
export const manager: Manager = {
  layout: 'npm',
  tools: TOOLS_ABOVE,
  specFor: ({ launcher, words }) => (launcher === 'node --run' ? RUN : runsTests(words) ? TEST : ANYTHING_ELSE),
  knows({ parsed, kind, prefix }) {
    if (parsed.command === TEST) {
      // After the first file Node.js reads no flags: 20 takes one for a file, and 24 ignores it.
      if (parsed.positionals.length > 0) return kind === 'argument' && !parsed.awaiting;
      return kind !== 'option-name' || prefix.startsWith('--test');
    }
    const isNameOrArgument = parsed.positionals.length === 0 || parsed.separatorAt !== undefined;
    return parsed.command === RUN && kind === 'argument' && isNameOrArgument;
  },
  findScope: (_parsed, { cwd }, context) => ownScope(cwd, 'npm', context),
  redirect: (_parsed, line) => afterRun(line),
  builtInTool: ({ command }, { words }) =>
    command === TEST ? { tool: toolFromSpec('node --test', TEST), words } : undefined,
};

/** After the name of a file, `--test` would be that program's flag. */
function runsTests(words: string[]): boolean {
  return wrappedAt({ ...NODE, stopFlags: ['--test'] }, words.slice(0, -1), -1) === undefined;
}

function afterRun(line: LauncherLine): LauncherLine | undefined {
  const { launcher, words } = line;
  // After the name of a file, `--run` would be that program's flag.
  const at = words.findIndex((word) => !word.startsWith('-') || word === '--run' || word.startsWith('--run='));
  const [, flag, attached] = /^(--run)(?:=(.*))?$/.exec(words[at] ?? '') ?? [];
  const rest = [...(attached === undefined ? [] : [attached]), ...words.slice(at + 1)];
  return launcher === 'node' && flag && rest.length > 0 ? { ...line, launcher: 'node --run', words: rest } : undefined;
}
