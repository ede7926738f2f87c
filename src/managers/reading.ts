// What a Spec alone does not tell about a manager's line.
import { locate, type Position } from '../spec/engine.js';
import { parse, type Parsed } from '../spec/parse.js';
import type { Spec } from '../spec/spec.js';
import type { LauncherLine } from './manager.js';

/** The position at the cursor, with the options after it that the manager would keep: `npm run <TAB> -w web`. */
export function locateInLine(spec: Spec, { words, after = [] }: LauncherLine): Position {
  const position = locate(spec, words);
  if (after.length === 0 || position.parsed.forwarded) return position;
  const upToCursor = words.with(-1, words.at(-1) || 'word');
  const later = parse(spec, [...upToCursor, ...after]).options.slice(parse(spec, upToCursor).options.length);
  const { parsed } = position;
  return { ...position, parsed: { ...parsed, options: [...parsed.options, ...later] } };
}

/** npm and pnpm read `--workspaces false` as `--workspaces=false`. */
export function withSwitchValue({ options, positionals }: Parsed, line: LauncherLine): LauncherLine | undefined {
  const value = positionals.find((word) => word === 'true' || word === 'false');
  const at = value === undefined ? -1 : line.words.indexOf(value) - 1;
  const isSwitch = options.some(({ name, spec }) => name === line.words[at] && spec && !spec.value);
  return isSwitch ? joinedAt(at, line) : undefined;
}

/**
 * A flag that we do not know may take a value, as in `pnpm --new-flag .env dev`. The word after it counts as that value
 * when it names nothing to run, or when a script or a command follows it.
 */
export async function withUnknownOptionsValue(
  spec: Spec,
  { command, options, positionals: [first] }: Parsed,
  line: LauncherLine,
  canRun: (name: string) => Promise<'script' | 'tool' | undefined>,
): Promise<LauncherLine | undefined> {
  const source = command.positionals?.[0]?.source ?? '';
  const namesWhatToRun = /^(?:script|tool$)/.test(source) || (command === spec && command.positionals?.length === 0);
  if (first === undefined || !namesWhatToRun) return undefined;
  const finished = line.words.slice(0, -1);
  const unknown = options.filter(({ spec: known, values }) => !known && values.length === 0).map(({ name }) => name);
  const at = finished.findIndex((word, index) => unknown.includes(word) && finished[index + 1] === first);
  if (at < 0) return undefined;
  const next = finished[at + 2];
  const isFollowed = next !== undefined && (next === 'run' || (await canRun(next)) === 'script');
  const isValue = source === '' || isFollowed || !(await canRun(first));
  return isValue ? joinedAt(at, line) : undefined;
}

function joinedAt(at: number, line: LauncherLine): LauncherLine {
  return { ...line, words: line.words.toSpliced(at, 2, line.words.slice(at, at + 2).join('=')) };
}
