import { basename, join, resolve } from 'node:path';
import { statOf } from '../base/stamp.js';
import { wrappedAt, WRAPPERS } from '../base/wrappers.js';
import { type Tool, toolFromSource } from '../project/tool.js';

const CODE = /\.[cm]?[jt]sx?$/;
const LEFT_OUT = ['', '.js', '.ts', '.mjs', '.cjs', '/index.js', '/index.ts'];

/** In `tsx scripts/release.ts --dry`, the file and its arguments. The last word is unfinished, so it is never the file. */
export function projectProgram(typed: string[], cwd: string): { tool: Tool; words: string[] } | undefined {
  const at = fileAt(typed);
  const file = at === undefined || at >= typed.length - 1 ? undefined : typed[at];
  if (at === undefined || file === undefined || file.includes('node_modules')) return undefined;
  const named = resolve(cwd, file);
  const path = LEFT_OUT.map((ending) => join(named + ending)).find((one) => statOf(one)?.isFile()) ?? named;
  return { tool: toolFromSource(basename(path), path), words: typed.slice(at + 1) };
}

function fileAt(typed: string[]): number | undefined {
  const [program = ''] = typed;
  if (program.includes('/') && CODE.test(program)) return 0;
  const runner = basename(program);
  const wrapper = WRAPPERS.get(runner);
  const at = wrapper?.runs === 'file' ? wrappedAt(wrapper, typed, 0) : undefined;
  const word = typed[at ?? -1] ?? '';
  // To Bun a bare word is a command, a script or a tool.
  return runner !== 'bun' || CODE.test(word) || word.startsWith('./') ? at : undefined;
}
