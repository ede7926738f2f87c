import { anyOf, Callable, fieldsIn, isContainer, itemsOf, Lazy, possibleValues, textsOf } from './possible.js';

/** Takes the possible values of the receiver, and the arguments. */
type Method = (receiver: unknown[], args: unknown[]) => unknown[];

const first: Method = (_, [value]) => possibleValues(value);
const unchanged: Method = (receiver) => receiver.filter(Array.isArray);
const mapped: Method = (receiver, [callback]) => [
  itemsOf(receiver).map((item) => new Lazy(() => call(callback, item))),
];
const flattened = (values: unknown[]): unknown[] =>
  itemsOf(values)
    .flatMap(possibleValues)
    .flatMap((item) => (Array.isArray(item) ? item : [item]));

/** The functions of `Object`, `Array` and `Promise` with which configs build their lists. */
export const STATIC_FUNCTIONS = new Map<string, Method>(
  Object.entries({
    'Object.keys': (_, [object]) => [fieldsIn(possibleValues(object)).map(([key]) => key)],
    'Object.values': (_, [object]) => [fieldsIn(possibleValues(object)).map(([, part]) => part)],
    'Object.entries': (_, [object]) => [fieldsIn(possibleValues(object))],
    'Object.fromEntries': (_, [list]) => [
      Object.fromEntries(
        itemsOf(possibleValues(list))
          .flatMap(possibleValues)
          .flatMap((pair) =>
            Array.isArray(pair) ? textsOf(possibleValues(pair[0])).map((key) => [key, pair[1]]) : [],
          ),
      ),
    ],
    'Object.assign': (_, objects) => [merged(objects.map(possibleValues))],
    'Object.freeze': first,
    'Array.from': first,
    'Promise.resolve': first,
    'Promise.all': first,
  } satisfies Record<string, Method>),
);

/** A filter keeps every item, since only running could tell which pass. */
export const METHODS = new Map<string, Method>(
  Object.entries({
    map: mapped,
    flatMap: (receiver, args) => [flattened(mapped(receiver, args))],
    flat: (receiver) => [flattened(receiver)],
    concat: (receiver, args) => [[...itemsOf(receiver), ...flattened([args])]],
    filter: unchanged,
    slice: unchanged,
    sort: unchanged,
    toSorted: unchanged,
    reverse: unchanged,
    toLowerCase: (receiver) => textsOf(receiver).map((text) => text.toLowerCase()),
    // oxlint-disable-next-line unicorn/no-thenable
    then: (receiver, [callback]) => call(callback, anyOf(...receiver)),
  } satisfies Record<string, Method>),
);

/** Lays objects over one another. A layer with several possible values may lack a key, so it hides no earlier one. */
export function merged(layers: unknown[][]): object {
  const fields = new Map<string, unknown[]>();
  for (const layer of layers) {
    for (const [key, part] of fieldsIn(layer)) {
      const earlier = layer.length > 1 && fields.get(key);
      if (earlier) earlier.push(part);
      else fields.set(key, [part]);
    }
  }
  return Object.fromEntries([...fields].map(([key, parts]) => [key, parts.length > 1 ? anyOf(...parts) : parts[0]]));
}

/** A function that cannot be read is taken for a wrapper of the configs it is given: `defineConfig`, `mergeConfig`. */
export function wrapped(args: unknown[]): unknown[] {
  return args.flatMap(possibleValues).filter((value) => isContainer(value) || value instanceof Callable);
}

function call(callback: unknown, argument: unknown): unknown[] {
  return possibleValues(callback).flatMap((value) => (value instanceof Callable ? value.call([argument]) : []));
}
