/** The first few of a long list. A shell inserts what all candidates start with, so the one that shares least with the first is kept too. */
export function firstOf<Item>(items: Item[], count: number, textOf: (item: Item) => string): Item[] {
  const [first] = items;
  if (first === undefined || items.length <= count) return items;
  const head = textOf(first);
  const shared = (item: Item): number => {
    let length = 0;
    for (const text = textOf(item); length < head.length && text[length] === head[length];) length++;
    return length;
  };
  const furthest = items.reduce((best, item) => (shared(item) < shared(best) ? item : best));
  return items.indexOf(furthest) < count ? items.slice(0, count) : [...items.slice(0, count - 1), furthest];
}
