const numbers = new WeakMap<object, number>();
let last = 0;

/** A number for a cache's key that stands for this very object. */
export function objectId(object: object | undefined): number {
  if (!object) return 0;
  if (!numbers.has(object)) numbers.set(object, ++last);
  return numbers.get(object) as number;
}
