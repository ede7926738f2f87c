// Code that is not run has possible values and not one value: `ci ? a : b` has two, and `process.env.X` has none.
// They are plain data, in which any part may be one of these two classes.

/** A part that is worked out when it is first looked at. */
export class Lazy {
  #work: (() => unknown[]) | undefined;
  #values: unknown[] = [];

  constructor(work: () => unknown[]) {
    this.#work = work;
  }

  /** Empty while it is being worked out, which ends a definition that refers to itself. */
  get values(): unknown[] {
    const work = this.#work;
    this.#work = undefined;
    if (work) this.#values = [...new Set(work())];
    return this.#values;
  }
}

export class Callable {
  /** Gives what the function may return. */
  readonly call: (args: unknown[]) => unknown[];

  constructor(call: Callable['call']) {
    this.call = call;
  }
}

export type Container = Record<string, unknown>;

const MAX_CALLS = 3;

export function possibleValues(part: unknown): unknown[] {
  if (part instanceof Lazy) return part.values;
  return part === undefined ? [] : [part];
}

/** As a tool would see them: a function in place of a config stands for what it returns. */
export function settledValues(part: unknown, calls = 0): unknown[] {
  return possibleValues(part).flatMap((value) => {
    if (!(value instanceof Callable)) return [value];
    return calls < MAX_CALLS ? value.call([]).flatMap((result) => settledValues(result, calls + 1)) : [];
  });
}

export function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null && !(value instanceof Callable);
}

export function propertyOf(values: unknown[], key: string): unknown[] {
  return values.flatMap((value) => (isContainer(value) && Object.hasOwn(value, key) ? possibleValues(value[key]) : []));
}

/** The parts of the arrays among the values. */
export function itemsOf(values: unknown[]): unknown[] {
  return values.flatMap((value) => (Array.isArray(value) ? value : []));
}

/** The parts of the objects among the values, by key. */
export function fieldsIn(values: unknown[]): [string, unknown][] {
  return values.flatMap((value) => (isContainer(value) && !Array.isArray(value) ? Object.entries(value) : []));
}

/** The strings and numbers among the values, and in the arrays among them. */
export function textsOf(values: unknown[]): string[] {
  const flat = [...values, ...itemsOf(values).flatMap(possibleValues)];
  return flat.flatMap((value) => (typeof value === 'string' || typeof value === 'number' ? String(value) : []));
}

/** None if it is not valid. Making one runs nothing. */
export function regExpsOf(source: string, flags = ''): RegExp[] {
  try {
    return [new RegExp(source, flags.replace(/[gy]/g, ''))];
  } catch {
    return [];
  }
}

export function anyOf(...parts: unknown[]): Lazy {
  return new Lazy(() => parts.flatMap(possibleValues));
}
