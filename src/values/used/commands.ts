import { basename, dirname, relative, sep } from 'node:path';
import type { Context } from '../../base/context.js';
import { LIMITS } from '../../base/limits.js';
import { wrappedAt, WRAPPERS } from '../../base/wrappers.js';
import { lastCommandOf } from '../../managers/command-line.js';
import { isLauncher } from '../../managers/launchers.js';
import { unwrapped } from '../../managers/unwrap.js';
import { projectDirectories } from '../../project/project-files.js';
import { ScanCache, type ScanRun } from '../../project/scan.js';
import { splitCommands, type Word } from '../../shells/words.js';
import { Documents, sentencesOf } from '../sources/documents.js';
import { filesAt } from '../sources/files.js';
import { hitsAt } from '../sources/path.js';

/** One use of a program in the project's scripts or workflows. */
export interface UsedCommand {
  /** The words after the program. One that only a shell could work out is `undefined`. */
  args: (string | undefined)[];
  /** Such as `script unit` or `.github/workflows/ci.yml`. */
  place: string;
  /** The program is surely run here. Otherwise its name may be only an argument, as in `pnpm add vite`. */
  isRun: boolean;
}

interface CommandIndex {
  byProgram: Map<string, UsedCommand[]>;
  notes: string[];
}

const WORKFLOWS = [
  '.{github,gitea,forgejo}/workflows/*.{yml,yaml}',
  '.github/actions/*/action.{yml,yaml}',
  '{.gitlab-ci,.circleci/config,.travis,azure-pipelines,bitbucket-pipelines}.yml',
];
const STEPS = '**.{run,script,before_script,after_script,command,bash}';
const BEFORE_TOOL = ['exec', 'dlx', 'x', 'run'];
const MAX_WORKFLOWS = 100;
const MAX_WORDS = 200;
const MAX_SCRIPT_HOPS = 5;
/** GitHub's `${{ matrix.os }}` holds spaces, and is one word all the same. */
const TEMPLATE = /\$\{\{[^{}]*\}\}|<<[^<>\n]*>>/g;

const scans = new ScanCache<CommandIndex>("the project's scripts and workflows");

/** The commands that name a program, in the scripts at and above the directory and in the CI workflows. */
export async function commandsUsing(program: string, context: Context): Promise<UsedCommand[]> {
  const directories = projectDirectories(context);
  const index = await scans.get(directories.join(), context, (inputs, run) =>
    scan(directories, new Documents(inputs), run),
  );
  for (const sentence of index.notes) context.note(sentence, {});
  return index.byProgram.get(program) ?? [];
}

async function scan(directories: string[], documents: Documents, run: ScanRun<CommandIndex>): Promise<CommandIndex> {
  const byProgram: CommandIndex['byProgram'] = new Map();
  run.whenLate(() => ({ byProgram, notes: [] }));
  const { inputs } = documents;
  const lines: { text: string; place: string }[] = [];
  const scripts = new Map<string, string>();
  for (const directory of directories) {
    const shown = (path: string): string => relative(directory, path).replaceAll(sep, '/');
    for (const { path } of filesAt(directory, 'package.{json,json5,yaml}', inputs)) {
      const owner = dirname(path) === directories[0] ? '' : ` of ${basename(directory)}`;
      for (const { name, captures } of await documents.read(path, (document) => hitsAt(document, 'scripts.*'))) {
        lines.push({ text: captures.text ?? '', place: `script ${name}${owner}` });
        if (!scripts.has(name)) scripts.set(name, captures.text ?? '');
      }
    }
    for (const { path } of filesAt(directory, WORKFLOWS, inputs).slice(0, MAX_WORKFLOWS)) {
      const steps = inputs.add(path) ? await documents.read(path, (document) => hitsAt(document, STEPS)) : [];
      for (const { name } of steps) lines.push({ text: name, place: shown(path) });
    }
  }
  for (const { text, place } of lines) {
    await inputs.pause();
    if (text.length > LIMITS.scriptLength) continue;
    for (const { words } of splitCommands(text.replace(TEMPLATE, '$$TEMPLATE'))) {
      const plain = words.slice(0, MAX_WORDS).map(plainText);
      const runAt = programAt(plain.map((word) => word ?? '$'));
      for (const [program, args] of programsIn(plain, scripts, 0)) {
        if (!byProgram.has(program)) byProgram.set(program, []);
        byProgram.get(program)?.push({ args, place, isRun: args.length === plain.length - runAt - 1 });
      }
    }
  }
  return { byProgram, notes: sentencesOf(documents.problems) };
}

/** The index of the tool or file that a command runs, behind wrappers, `npx` and `node`. */
function programAt(words: string[]): number {
  const start = words.length + 1 - unwrapped([...words, '']).length;
  const name = words[start] ?? '';
  const runner = WRAPPERS.get(name);
  if (runner?.runs === 'file') return wrappedAt(runner, words, start) ?? -1;
  if (!isLauncher(name)) return start;
  return words.findIndex((word, at) => at > start && !word.startsWith('-') && !BEFORE_TOOL.includes(word));
}

function plainText({ text, expands }: Word): string | undefined {
  return expands || /%\w+%|\{[\d@*]\}/.test(text) ? undefined : text;
}

/** Any word may be a program behind a wrapper. In `pnpm test --grep x`, the words go to the script's last command. */
function* programsIn(
  words: UsedCommand['args'],
  scripts: Map<string, string>,
  hops: number,
): Generator<[string, UsedCommand['args']]> {
  if (words[0] === 'echo') return;
  let isAfterLauncher = false;
  for (const [at, word = '-'] of words.entries()) {
    if (word.startsWith('-')) continue;
    const args = words.slice(at + 1);
    const body = isAfterLauncher && hops < MAX_SCRIPT_HOPS ? scripts.get(word) : undefined;
    const command = body === undefined ? undefined : lastCommandOf(body);
    if (command) {
      // The script's own values are found under its own name, so only its programs are kept.
      const programs = command.words.map((one) => (one.startsWith('-') ? undefined : one));
      return yield* programsIn([...programs, ...args.filter((one) => one !== '--')], scripts, hops + 1);
    }
    yield [basename(word).replace(/(?<=.)@.*/, ''), args];
    isAfterLauncher ||= isLauncher(word);
  }
}
