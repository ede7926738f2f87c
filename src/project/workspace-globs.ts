import { join, posix } from 'node:path';
import picomatch from 'picomatch';
import { entriesOf } from '../base/directories.js';
import type { Inputs } from './inputs.js';
import type { Layout } from './manifest.js';

const NEVER_SEARCHED = new Set(['node_modules', 'bower_components']);
const MAX_BRACE_EXPANSIONS = 1000;

type Segment = string | ((name: string) => boolean);

/** Gets a directory that a pattern names, and whether the pattern spells its path out with no wildcard. */
type OnMatch = (directory: string, literal: boolean) => unknown;

/** Finds the directories under `root` that match a pattern and no `!pattern`. Only directories on the way are read. */
export async function matchDirectories(
  root: string,
  patterns: readonly string[],
  inputs: Inputs,
  onMatch: OnMatch,
): Promise<void> {
  const excluding = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1));
  const isExcluded = directoryMatcher(excluding);
  const isAllExcluded = directoryMatcher(excluding.filter((pattern) => /\/\*\*\/?$/.test(pattern)));
  const matched = new Set<string>();

  async function walk(path: string, [segment, ...rest]: Segment[], literal: boolean): Promise<void> {
    const directory = join(root, path);
    await inputs.pause();
    if (segment === undefined) {
      if (!isExcluded(path) && !matched.has(path) && matched.add(path)) await onMatch(directory, literal);
      return;
    }
    if (isAllExcluded(path)) return;
    if (typeof segment === 'string' && segment !== '**') {
      if (!literal) inputs.add(directory);
      return walk(posix.join(path, segment), rest, literal);
    }
    if (literal) inputs.anchor(directory);
    else inputs.add(directory);
    if (segment === '**') await walk(path, rest, false);
    for (const entry of entriesOf(directory)) {
      if (entry.isFile() || NEVER_SEARCHED.has(entry.name)) continue;
      const child = posix.join(path, entry.name);
      if (segment !== '**') {
        if (segment(entry.name)) await walk(child, rest, false);
      } else if (!entry.name.startsWith('.')) {
        // A link may be a package, but a search below it could go round for ever.
        await walk(child, entry.isDirectory() ? [segment, ...rest] : rest, false);
      }
    }
  }

  const including = patterns.filter((pattern) => !pattern.startsWith('!'));
  for (const pattern of including.flatMap(expandBraces)) await walk('.', segmentsOf(pattern), true);
}

/**
 * Patterns to be matched together, in each of which a `!pattern` always wins. To Bun it holds only for the patterns
 * before it, and npm drops it altogether if it matches a later one.
 */
export function patternGroups(patterns: string[], layout: Layout): string[][] {
  const isNegation = (pattern: string): boolean => pattern.startsWith('!');
  const after = (at: number): string[] => patterns.slice(at + 1);
  if (layout === 'bun')
    return patterns.flatMap((one, at) => (isNegation(one) ? [] : [[one, ...after(at).filter(isNegation)]]));
  const isUndone = (one: string, at: number): boolean =>
    isNegation(one) && after(at).some((later) => !isNegation(later) && directoryMatcher([one.slice(1)])(later));
  return [layout === 'npm' ? patterns.filter((one, at) => !isUndone(one, at)) : patterns];
}

/** As `matchDirectories`, as a list. */
export async function directoriesMatching(
  root: string,
  patterns: readonly string[],
  inputs: Inputs,
): Promise<string[]> {
  const directories: string[] = [];
  await matchDirectories(root, patterns, inputs, (directory) => directories.push(directory));
  return directories;
}

/** Tests a relative path with forward slashes. As in the managers, `a/**` takes in `a` itself. */
export function directoryMatcher(patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const matches = picomatch(
    patterns.map((pattern) => posix.join(pattern, 'manifest')),
    { dot: true },
  );
  return (path) => matches(posix.join(path, 'manifest'));
}

function segmentsOf(pattern: string): Segment[] {
  return pattern
    .split(/[/\\]/)
    .filter((part, at, parts) => part !== '' && part !== '.' && !(part === '**' && parts[at - 1] === '**'))
    .map((part) => (part !== '**' && picomatch.scan(part).isGlob ? picomatch(part) : part));
}

/** Braces may hold slashes, so they go before a pattern is cut into segments. */
function expandBraces(pattern: string): string[] {
  const pending = [pattern];
  const expanded: string[] = [];
  for (let next; expanded.length < MAX_BRACE_EXPANSIONS && (next = pending.pop()) !== undefined;) {
    const [, before, list, after] = /^(.*)\{([^{}]*,[^{}]*)\}(.*)$/.exec(next) ?? [];
    if (list === undefined) expanded.push(next);
    else pending.push(...list.split(',').map((item) => `${before}${item}${after}`));
  }
  return expanded;
}
