import { basename } from 'node:path';
import { isAssignment, wrappedAt, WRAPPERS } from '../base/wrappers.js';
import { OVERLAYS } from '../overlays/overlays.js';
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

function innerProgramAt(words: string[], start: number): number | undefined {
  const name = basename(words[start] ?? '');
  const wrapper = WRAPPERS.get(name);
  if (!wrapper) return innerProgramByOverlay(OVERLAYS.get(name), words, start);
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
  const switches = options.flatMap(({ names, value }) => (value ? [] : names));
  const from = subcommand ? start + 1 : start;
  const at = wrappedAt({ runs: 'command', valueFlags }, words, from) ?? from;
  const isKnown = (word: string): boolean =>
    !/^-[^=]*$/.test(word) || [...valueFlags, ...switches, '--'].includes(word);
  if (words.slice(from, at).every(isKnown) && !valueFlags.includes(words[words.indexOf('--', from) - 1] ?? ''))
    return at;
  return words.indexOf('--', from) + 1 || undefined;
}
