import { Composer, type CST, isAlias, isMap, isScalar, isSeq, Lexer, type ParsedNode, Parser } from 'yaml';
import { LIMITS } from '../base/limits.js';
import { placeOf } from '../base/text-file.js';
import { TOO_DEEP } from './nesting.js';

/** The parser's stack also holds the document and the scalar being read. */
const STACK_EXTRAS = 2;
/** Each merge copies keys, so a small file could ask for billions. */
const MOST_MERGED_KEYS = 1_000_000;
const MOST_ERRORS = 100;

/**
 * The library's own `parse` compares each key with every other, and searches the document for each alias. Its parts
 * are used here instead, so that the time is linear in the text.
 */
export function parseYaml(source: string): unknown {
  const text = source.replace(/\r\n?/g, '\n');
  const fault = (message: string, offset: number): Error => {
    const { line, column } = placeOf(text, offset);
    return new Error(`${message} at line ${line}, column ${column}`);
  };
  const [document, second] = new Composer({ uniqueKeys: false }).compose(tokensOf(text), true, text.length);
  const [error] = document?.errors ?? [];
  if (error) throw fault(error.message, error.pos[0]);
  if (second) throw fault('a second document starts', second.range[0]);
  return plainValueOf(document?.contents ?? null, fault) ?? {};
}

function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  let errors = 0;
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      // Each costs a stack trace, and only the first is shown.
      if (token.type === 'error' && ++errors > MOST_ERRORS) return;
    }
    if (parser.stack.length > LIMITS.nesting + STACK_EXTRAS) throw new Error(TOO_DEEP);
  }
  yield* parser.end();
}

/** An alias shares its anchor's value and does not copy it. */
function plainValueOf(root: ParsedNode | null, fault: (message: string, offset: number) => Error): unknown {
  const anchors = new Map<string, unknown>();
  let mergedKeys = 0;

  function valueOf(node: ParsedNode | null): unknown {
    if (isAlias(node)) {
      if (!anchors.has(node.source)) throw fault(`the alias *${node.source} has no anchor`, node.range[0]);
      return anchors.get(node.source);
    }
    let value: unknown = isScalar(node) ? node.value : null;
    if (isSeq(node)) value = node.items.map((item) => valueOf(item as ParsedNode));
    if (isMap(node)) value = objectOf(node.items);
    if (node?.anchor) anchors.set(node.anchor, value);
    return value;
  }

  function objectOf(pairs: { key: ParsedNode; value: ParsedNode | null }[]): object {
    const fields = new Map<string, unknown>();
    const written = new Set<string>();
    for (const pair of pairs) {
      const [key, value] = [valueOf(pair.key), valueOf(pair.value)];
      if (key === '<<') merge(fields, value, pair.key.range[0]);
      // `{{ x }}` in a template is a key that is itself a map.
      else if (typeof key !== 'object') {
        if (written.has(String(key))) throw fault('a key is repeated', pair.key.range[0]);
        written.add(String(key));
        fields.set(String(key), value);
      }
    }
    return Object.fromEntries(fields);
  }

  function merge(fields: Map<string, unknown>, sources: unknown, offset: number): void {
    for (const source of [sources].flat()) {
      const entries = typeof source === 'object' ? Object.entries(source ?? {}) : [];
      mergedKeys += entries.length + 1;
      if (mergedKeys > MOST_MERGED_KEYS) throw fault(`it passes the limit of ${MOST_MERGED_KEYS} merged keys`, offset);
      for (const [key, value] of entries) if (!fields.has(key)) fields.set(key, value);
    }
  }

  return valueOf(root);
}
