import { basename, join, resolve } from 'node:path';
import { statOf } from '../base/stamp.js';
import type { Tool } from '../project/tool.js';

/** Programs that run the file named after their own flags, with the subcommands that may stand before it. */
const RUNNERS = new Map(
  Object.entries({
    node: [],
    bun: ['run'],
    tsx: ['watch'],
    'ts-node': [],
    'ts-node-esm': [],
    'babel-node': [],
    esno: [],
    jiti: [],
    'vite-node': [],
    zx: [],
  } as Record<string, string[]>),
);

const TAKES_VALUE = new Set(
  [
    '-r --require --import --loader --experimental-loader --preload --env-file --env-file-if-exists -C --conditions',
    '--disable-warning --watch-path --tsconfig --include --exclude --ignore -P --project -O --compilerOptions -c --config',
  ].flatMap((names) => names.split(' ')),
);
/** After one of these, the next word is no program of this directory. */
const RUNS_NO_FILE = /^(?:-e|--eval|-p|--print|--test|--run|--check|--cwd|--filter|-F)(?:=|$)/;
const CODE = /\.[cm]?[jt]sx?$/;
const LEFT_OUT = ['', '.js', '.ts', '.mjs', '.cjs', '/index.js', '/index.ts'];

/** In `tsx scripts/release.ts --dry`, the file and its arguments. The last word is unfinished, so it is never the file. */
export function projectProgram(typed: string[], cwd: string): { tool: Tool; words: string[] } | undefined {
  const at = fileAt(typed);
  const file = at === undefined || at >= typed.length - 1 ? undefined : typed[at];
  if (at === undefined || file === undefined || file.includes('node_modules')) return undefined;
  const named = resolve(cwd, file);
  const path = LEFT_OUT.map((ending) => join(named + ending)).find((one) => statOf(one)?.isFile()) ?? named;
  return { tool: { name: basename(path), path, target: path, neverRun: true }, words: typed.slice(at + 1) };
}

function fileAt(typed: string[]): number | undefined {
  const [program = ''] = typed;
  if (program.includes('/') && CODE.test(program)) return 0;
  const runner = basename(program);
  const subcommands = RUNNERS.get(runner);
  if (!subcommands) return undefined;
  for (let at = 1, word; (word = typed[at]) !== undefined; at += TAKES_VALUE.has(word) ? 2 : 1) {
    if (RUNS_NO_FILE.test(word)) return undefined;
    if (word.startsWith('-') || subcommands.includes(word)) continue;
    // To Bun a bare word is a command, a script or a tool.
    return runner !== 'bun' || CODE.test(word) || word.startsWith('./') ? at : undefined;
  }
  return undefined;
}
