/** Words that a sentence joins with commas, bars or "or". */
export interface WordList {
  items: string[];
  /** The text on either side, cut short. */
  before: string;
  after: string;
  isQuoted: boolean;
  isBarred: boolean;
  /** Whether "and" joins the last item. */
  isConjoined: boolean;
}

interface Item {
  value: string;
  isQuoted: boolean;
  start: number;
  end: number;
}

const ITEM = /(?<![\w'"`])(["'`])([^\s"'`]{1,60})\1|@?\w(?:[\w@+/-]|[.:](?=\w))*/g;
const REMARK = /^ ?\([^()]{0,80}\)/;
const SEPARATOR = /^(?: ?\| ?|,? (?:or|and) |, ?| ?\/ ?)/;
/** What stands unquoted among quoted values. */
const LITERAL = /^(?:true|false|boolean|\d+)$/;
const CONTEXT_LENGTH = 90;

/** Every list in a text, those of one word included. */
export function findLists(text: string): WordList[] {
  const items = new Map<number, Item>();
  for (const { 0: written, 2: quoted, index } of text.matchAll(ITEM)) {
    items.set(index, {
      value: quoted ?? written,
      isQuoted: quoted !== undefined,
      start: index,
      end: index + written.length,
    });
  }
  const lists: WordList[] = [];
  // Items leave the map as lists take them, so that each is visited once.
  for (const first of items.values()) lists.push(takeList(text, first, items));
  return lists;
}

function takeList(text: string, first: Item, items: Map<number, Item>): WordList {
  const taken = [first];
  const separators: string[] = [];
  let end = first.end;
  for (;;) {
    const remark = REMARK.exec(text.slice(end, end + CONTEXT_LENGTH))?.[0] ?? '';
    const separator = SEPARATOR.exec(text.slice(end + remark.length, end + remark.length + 6))?.[0];
    const next = separator === undefined ? undefined : items.get(end + remark.length + separator.length);
    if (!separator || !next || !belongs(next, separator, first, separators, text)) break;
    items.delete(next.start);
    taken.push(next);
    separators.push(separator);
    end = next.end;
  }
  return {
    items: taken.map(({ value }) => value),
    before: text.slice(Math.max(0, first.start - CONTEXT_LENGTH), first.start),
    after: text.slice(end, end + CONTEXT_LENGTH),
    isQuoted: taken.filter(({ isQuoted }) => isQuoted).length * 2 > taken.length,
    isBarred: separators[0]?.includes('|') ?? false,
    isConjoined: separators.at(-1)?.includes('and') ?? false,
  };
}

/** A list keeps to one kind of separator, and ends before a phrase such as "or a path to a module". */
function belongs(next: Item, separator: string, first: Item, separators: string[], text: string): boolean {
  const isBar = separator.includes('|');
  if (separators[0] !== undefined && separators[0].includes('|') !== isBar) return false;
  if (isBar) return true;
  if (first.isQuoted !== next.isQuoted) return LITERAL.test(first.isQuoted ? next.value : first.value);
  if (next.isQuoted) return true;
  const following = text.slice(next.end, next.end + 12);
  const startsSentence =
    /^ [A-Z][a-z]/.test(following) &&
    ((separator === ', ' && !/^(?:an?|the)$/.test(next.value)) || following.startsWith(' Default'));
  return startsSentence || !/^(?::| (?!or |and )["'`\w])/.test(following);
}
