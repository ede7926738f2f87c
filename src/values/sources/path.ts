import { fieldsIn, isContainer, propertyOf, settledValues, textsOf } from '../../javascript/possible.js';
import { type Captures, capturesOf, isLiteral } from '../patterns.js';

/** A parsed file. Only code has calls and named exports. */
export interface Document {
  root(): unknown[];
  exports?(): unknown[];
  argumentsOf?(isWanted: (name: string) => boolean): unknown[][];
}

/** A key or a string that a path led to. */
export interface Hit {
  name: string;
  captures: Captures;
  /** Where a description is looked for: the key's value, or what holds the string. */
  about: unknown;
}

interface Step {
  part: unknown;
  captures: Captures;
  holder?: unknown;
  /** Set when the last segment chose among keys. */
  key?: string;
}

const EACH_ITEM = '[]';
const ANY_DEPTH = '**';
/**
 * These stay where they are: `<project=name>` takes the text under a key, and `<!name>` needs the key to be absent.
 * A slash leads to a key further in.
 */
const CONDITION = /^<(?:(!)|(\w+)=)([\w/-]+)>$/;
/** YAML aliases and constants can name one object many times over, so that a short file has countless paths. */
const MAX_STEPS = 500_000;

/** `env.*` gives keys, `projects[].name` gives strings, and `task().0` gives the first argument of each call. */
export function hitsAt(document: Document, path: string): Hit[] {
  const [first = '', ...rest] = segmentsOf(path);
  if (first === '$exports') return hitsBelow(document.exports?.() ?? [], rest);
  if (!first.endsWith('()')) return hitsBelow(document.root(), [first, ...rest]);
  return hitsBelow(document.argumentsOf?.((name) => !!capturesOf(first.slice(0, -2), name)) ?? [], rest);
}

export function textAt(part: unknown, path: string): string | undefined {
  return hitsBelow([part], segmentsOf(path))[0]?.name;
}

/** The values at a path, whatever they are, with lists opened. */
export function valuesAt(part: unknown, path: string): unknown[] {
  return stepsBelow([part], [...segmentsOf(path), EACH_ITEM]).flatMap((step) => settledValues(step.part));
}

function stepsBelow(roots: unknown[], segments: string[]): Step[] {
  let steps: Step[] = roots.map((part) => ({ part, captures: {} }));
  for (const segment of segments) {
    const next: Step[] = [];
    for (const step of steps) {
      for (const one of stepsFrom(step, segment)) next.push(one);
      if (next.length > MAX_STEPS) throw new Error(`a path in it leads to over the limit of ${MAX_STEPS} places`);
    }
    steps = next;
  }
  return steps;
}

function hitsBelow(roots: unknown[], segments: string[]): Hit[] {
  return stepsBelow(roots, segments).flatMap(({ part, captures, holder, key }) => {
    if (key === undefined) return textsOf(settledValues(part)).map((name) => ({ name, captures, about: holder }));
    return [{ name: key, captures: typeof part === 'string' ? { ...captures, text: part } : captures, about: part }];
  });
}

function stepsFrom(step: Step, segment: string): Step[] {
  const { part, captures } = step;
  const values = settledValues(part);
  const [, lacks, name, field] = CONDITION.exec(segment) ?? [];
  if (field !== undefined) {
    const held = field
      .split('/')
      .reduce(propertyOf, values)
      .filter((value) => value !== false);
    if (lacks) return held.length > 0 ? [] : [step];
    return textsOf(held).map((text) => ({ ...step, captures: { ...captures, [name ?? '']: text } }));
  }
  if (segment === ANY_DEPTH) return containersBelow(values).map((inner) => ({ part: inner, captures }));
  // Many settings take one item in place of a list.
  if (segment === EACH_ITEM) return values.flat().map((item) => ({ part: item, captures }));
  const isChoice = !isLiteral(segment.replace(/[{}]/g, ''));
  return values.filter(isContainer).flatMap((holder) => {
    if (isLiteral(segment)) return Object.hasOwn(holder, segment) ? [{ part: holder[segment], captures, holder }] : [];
    return (isChoice ? fieldsIn([holder]) : Object.entries(holder)).flatMap(([key, inner]) => {
      const own = capturesOf(segment, key);
      return own ? [{ part: inner, captures: { ...captures, ...own }, holder, key: isChoice ? key : undefined }] : [];
    });
  });
}

function containersBelow(values: unknown[]): unknown[] {
  // A Set's loop also visits what is added on the way.
  const found = new Set(values.filter(isContainer));
  for (const container of found) {
    if (found.size > MAX_STEPS) break;
    for (const inner of Object.values(container).flatMap((part) => settledValues(part))) {
      if (isContainer(inner)) found.add(inner);
    }
  }
  return [...found];
}

/** A dot that is part of a key is written `\.`. */
function segmentsOf(path: string): string[] {
  const segments = path.split(/(?<!\\)\.|(?=\[\])/).filter((segment) => segment !== '');
  return segments.map((segment) => segment.replaceAll('\\.', '.'));
}
