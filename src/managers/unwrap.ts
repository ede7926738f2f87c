// Finds the command behind wrappers, as `vite` is behind `cross-env A=1 timeout 60`.
import { basename } from 'node:path';
import { isAssignment, wrappedAt, WRAPPERS } from '../base/wrappers.js';
import { builtInOverlay } from '../overlays/overlays.js';
import type { Overlay } from '../spec/overlay.js';

/** Drops `A=1` and wrappers such as `cross-env`. The last word is unfinished, so it never becomes the program. */
export function unwrapped(words: string[]): string[] {
  let start = 0;
  for (;;) {
    while (start < words.length - 1 && isAssignment(words[start] ?? '')) start++;
    const next = innerProgramAt(words, start);
    if (next === undefined || next >= words.length - 1) return words.slice(start);
    start = next;
  }
}

/** Whether the last word is the program that a wrapper runs, as in `doppler run -- vi`. `words` are unwrapped. */
export function endsInProgram(words: string[]): boolean {
  const wrapper = WRAPPERS.get(basename(words[0] ?? ''));
  if (wrapper?.runs !== 'command' || words.at(-1)?.startsWith('-')) return false;
  // The unfinished word must not be taken for a subcommand.
  return wrappedAt(wrapper, words.with(-1, 'word'), 0) === words.length - 1;
}

/**
 * What follows `--`, where that may be a command, as in `with-secrets prod -- vite`. A tool with an overlay says there
 * what it runs. The last word is unfinished, so it never becomes the program.
 */
export function commandAfterSeparator(program: string, args: string[]): string[] | undefined {
  const at = args.slice(0, -2).indexOf('--');
  const mayBeProgram = at >= 0 && /^\w|node_modules/.test(args[at + 1] ?? '');
  return mayBeProgram && !builtInOverlay(program) ? args.slice(at + 1) : undefined;
}

function innerProgramAt(words: string[], start: number): number | undefined {
  const name = basename(words[start] ?? '');
  const wrapper = WRAPPERS.get(name);
  if (!wrapper) return innerProgramByOverlay(builtInOverlay(name), words, start);
  const at = wrappedAt(wrapper, words, start);
  // To Node.js `vite` is a file, and not a name to look up.
  return wrapper.runs === 'command' || words[at ?? -1]?.includes('node_modules') ? at : undefined;
}

/**
 * For a tool whose overlay says that it runs a command, so that it need not be installed or asked. After a flag that
 * the overlay does not list, only the tool's help can tell where the command starts, unless a `--` marks it.
 */
function innerProgramByOverlay(overlay: Overlay | undefined, words: string[], start: number): number | undefined {
  const subcommand = overlay?.commands?.find(({ name }) => name === words[start + 1]);
  // A monorepo tool runs its command in other directories.
  if (!overlay || overlay.packages || !(subcommand ?? overlay).positionals?.[0]?.runs) return undefined;
  const options = [...(overlay.options ?? []), ...(subcommand?.options ?? [])];
  const valueFlags = options.flatMap(({ names, value }) => (value ? names : []));
  const knownFlags = [...options.flatMap(({ names }) => names), '--'];
  const from = subcommand ? start + 1 : start;
  const at = wrappedAt({ runs: 'command', valueFlags }, words, from) ?? from;
  const separator = words.indexOf('--', from);
  const hasUnknownFlag = words.slice(from, at).some((word) => /^-[^=]*$/.test(word) && !knownFlags.includes(word));
  // In `dotenv -c -- vite` the flag goes without its value.
  const lacksValue = valueFlags.includes(words[separator - 1] ?? '');
  if (!hasUnknownFlag && !lacksValue) return at;
  return separator < 0 ? undefined : separator + 1;
}
