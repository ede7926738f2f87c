import { LruMap } from '../base/recent.js';
import type { OneOrMore } from '../spec/overlay.js';

/** What the `<name>` parts of a pattern stood for. */
export type Captures = Record<string, string>;

/** Literal text, with a hole before each piece but the first. `*` is a hole with no name. */
interface Compiled {
  pieces: string[];
  holes: (string | undefined)[];
}

const HOLE = /\*+|<(\w+)>/;
const HOLES = new RegExp(HOLE, 'g');
const MAX_EXPANSIONS = 500;

const compiled = new LruMap<string, Compiled[]>(2000);

export function listOf<Item>(items: OneOrMore<Item> | undefined): Item[] {
  if (items === undefined) return [];
  return Array.isArray(items) ? items : [items];
}

/** Matches the first pattern that fits. `*` is any text, `<name>` is some text, and `{a,b}` is either. */
export function capturesOf(patterns: OneOrMore<string> | undefined, text: string): Captures | undefined {
  for (const pattern of listOf(patterns)) {
    for (const one of compile(pattern)) {
      const captures = match(one, text);
      if (captures) return captures;
    }
  }
  return undefined;
}

export function fits(patterns: OneOrMore<string> | undefined, text: string): boolean {
  return capturesOf(patterns, text) !== undefined;
}

export function isLiteral(pattern: string): boolean {
  return !HOLE.test(pattern) && !pattern.includes('{');
}

export function namesIn(patterns: OneOrMore<string> | undefined): string[] {
  return listOf(patterns).flatMap((pattern) => [...pattern.matchAll(HOLES)].flatMap(([, name]) => name ?? []));
}

/** `undefined` when the template names a part that was not captured. */
export function fillTemplateParts(template: string, captures: Captures): string | undefined {
  if (!namesIn(template).every((name) => Object.hasOwn(captures, name))) return undefined;
  return template.replace(HOLES, (hole, name?: string) => (name === undefined ? hole : (captures[name] ?? '')));
}

/** In the order written. */
export function expandBraces(pattern: string): string[] {
  let expanded = [''];
  for (const [at, part] of pattern.split(/\{([^{}]*,[^{}]*)\}/).entries()) {
    const endings = at % 2 === 1 ? part.split(',') : [part];
    expanded = expanded.flatMap((start) => endings.map((ending) => start + ending)).slice(0, MAX_EXPANSIONS);
  }
  return expanded;
}

function compile(pattern: string): Compiled[] {
  const split = (one: string): Compiled => {
    const parts = one.split(HOLE);
    return { pieces: parts.filter((_, at) => at % 2 === 0), holes: parts.filter((_, at) => at % 2 === 1) };
  };
  return compiled.get(pattern) ?? compiled.set(pattern, expandBraces(pattern).map(split));
}

/** Each hole takes as little as it can and never gives it back, so no pattern is slow. */
function match({ pieces, holes }: Compiled, text: string): Captures | undefined {
  const [first = ''] = pieces;
  if (holes.length === 0 ? text !== first : !text.startsWith(first)) return undefined;
  const captures: Captures = {};
  let at = first.length;
  for (const [index, name] of holes.entries()) {
    const piece = pieces[index + 1] ?? '';
    const earliest = name === undefined ? at : at + 1;
    const end = index === holes.length - 1 ? text.length - piece.length : text.indexOf(piece, earliest);
    if (end < earliest || !text.startsWith(piece, end)) return undefined;
    if (name !== undefined) captures[name] = text.slice(at, end);
    at = end + piece.length;
  }
  return captures;
}
