import {
  applyEdits,
  createScanner,
  findNodeAtLocation,
  type JSONPath,
  modify,
  type Node,
  parseTree,
} from 'jsonc-parser';

/** Sets a value. A comment after the item that was last stays with that item, where jsonc-parser would move it on. */
export function withValue(text: string, path: JSONPath, value: unknown): string {
  const itemsIn = (source: string): Node[] => nodeAt(source, path.slice(0, -1))?.children ?? [];
  const items = nodeAt(text, path) ? [] : itemsIn(text);
  const last = items.at(-1);
  const rest = last && /^(,?)([ \t]*\/\/.*)/.exec(text.slice(endOf(last)));
  if (!last || !rest) return modified(text, path, value);
  const [whole, comma, comment] = rest;
  const edited = modified(spliced(text, endOf(last), whole.length, comma), path, value);
  return spliced(edited, endOf(itemsIn(edited)[items.length - 1] ?? last) + ','.length, 0, comment);
}

/** Removes an item and one comma. jsonc-parser would take comments too, and can leave a comma or a quote behind. */
export function withoutValue(text: string, path: JSONPath): string {
  const value = nodeAt(text, path);
  const item = value?.parent?.type === 'property' ? value.parent : value;
  if (!item) return text;
  const siblings = item.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(item) - 1];
  const own = commaAfter(text, item);
  if (own !== undefined) return withoutItem(spliced(text, own, 1), item);
  const earlier = previous && commaAfter(text, previous);
  return earlier === undefined ? withoutItem(text, item) : spliced(withoutItem(text, item), earlier, 1);
}

/** Takes its line too, if nothing else is on it. */
function withoutItem(text: string, item: Node): string {
  const before = text.slice(0, item.offset);
  const after = text.slice(endOf(item)).replace(/^[ \t]+/, '');
  if (/^[\r\n]/.test(after)) return before.replace(/(?:\r?\n)?[ \t]*$/, '') + after;
  return (/^[\]}]/.test(after) ? before.replace(/ +$/, '') : before) + after;
}

function commaAfter(text: string, item: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(item));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function modified(text: string, path: JSONPath, value: unknown): string {
  const formattingOptions = { insertSpaces: !/^\t/m.test(text), tabSize: /^ +(?=")/m.exec(text)?.[0].length ?? 2 };
  return applyEdits(text, modify(text, path, value, { formattingOptions }));
}

function nodeAt(text: string, path: JSONPath): Node | undefined {
  const root = parseTree(text);
  return root && findNodeAtLocation(root, path);
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}

function spliced(text: string, at: number, length: number, insertion = ''): string {
  return text.slice(0, at) + insertion + text.slice(at + length);
}
