// The titles and tags of a test file. A project has thousands of these, so they are cut into tokens and not parsed.
import jsTokens from 'js-tokens';

export interface TestTitles {
  titles: string[];
  /** As written: `@smoke` in a title or in Playwright's `tag`, and `slow` in Vitest's `tags`. */
  tags: string[];
}

interface Token {
  type: string;
  value: string;
}

const DECLARES = /^(?:[fx]?(?:describe|it|test|context|specify)|suite)$/;
const MODIFIER = /^(?:describe|only|skip|todo|concurrent|sequential|shuffle|serial|parallel|fails?|failing|fixme)$/;
/** These take a table or a condition, and give the function that takes the title. */
const CURRIED = /^(?:each|for|if|skipIf|runIf|todoIf)$/;
const SKIPPED = /Comment$|^WhiteSpace$|^LineTerminator/;
const OPENS = /^[([{]$/;
const CLOSES = /^[)\]}]$/;
/** From here on a title depends on its row of a table. */
const PLACEHOLDER = /%[sdifjoOp#$]|\$[a-z_\d#]/i;
/** The `<` of `= <T,>(…) =>`, which the tokenizer would take for a tag that never closes. */
const GENERIC_ARROW = /([=(,:] ?(?:async )?)<(?=\w+ ?(?:,|extends ))/g;
const MAX_TITLE_LENGTH = 200;
const MAX_PATTERN_TOKENS = 40;

export function readTestTitles(text: string, isJsx: boolean): TestTitles {
  const plain = isJsx ? text.replace(GENERIC_ARROW, '$1 ') : text;
  const tokens: Token[] = [...jsTokens(plain, { jsx: isJsx })].filter(({ type }) => !SKIPPED.test(type));
  const aliases = aliasesIn(tokens);
  const found: TestTitles = { titles: [], tags: [] };
  for (const [start, { type, value }] of tokens.entries()) {
    if (type !== 'IdentifierName' || !(DECLARES.test(value) || aliases.has(value))) continue;
    // `pattern.test(…)` is no test, and Node's subtest `t.test(…)` cannot be chosen without its parent.
    if (/^\??\.$/.test(tokens[start - 1]?.value ?? '')) continue;
    const { at, hasTable } = afterCallee(tokens, start + 1);
    const written = tokens[at]?.value === '(' ? textOf(tokens[at + 1]) : undefined;
    if (written === undefined) continue;
    const title = (hasTable ? written.split(PLACEHOLDER)[0] : written)?.split('\n')[0]?.trim() ?? '';
    if (/[\p{L}\p{N}]/u.test(title) && title.length <= MAX_TITLE_LENGTH) found.titles.push(title);
    found.tags.push(...(title.match(/(?<!\S)@[\w-]+(?!\S)/g) ?? []));
    if (tokens[at + 2]?.value === ',' && tokens[at + 3]?.value === '{') found.tags.push(...tagsIn(tokens, at + 3));
  }
  // A slice of a string would keep the whole text alive.
  return structuredClone(found);
}

/** The file's own names for `test`: `test as setup`, `{ test: setup }`, and `const dbTest = base.extend(…)`. */
function aliasesIn(tokens: Token[]): Set<string | undefined> {
  const valueAt = (at: number): string => tokens[at]?.value ?? '';
  const aliases = new Set<string | undefined>();
  for (const [at, { value }] of tokens.entries()) {
    if (value === 'test' || value === 'it') {
      const isRenamed = valueAt(at + 1) === 'as' || (valueAt(at + 1) === ':' && isInPattern(tokens, at));
      if (isRenamed) aliases.add(valueAt(at + 2));
    } else if (value === 'extend' && valueAt(at - 3) === '=' && valueAt(at - 1) === '.') {
      const extended = valueAt(at - 2);
      if (DECLARES.test(extended) || aliases.has(extended)) aliases.add(valueAt(at - 4));
    }
  }
  return aliases;
}

/** Whether the braces around this token take an object apart, as in `const { a: b } = …`. */
function isInPattern(tokens: Token[], at: number): boolean {
  const following = tokens.slice(at, at + MAX_PATTERN_TOKENS);
  const end = following.findIndex(({ value }) => value === '}');
  return end > 0 && following[end + 1]?.value === '=';
}

/** Passes over `.only.each<Row>([…])`. */
function afterCallee(tokens: Token[], from: number): { at: number; hasTable: boolean } {
  let [at, hasTable] = [from, false];
  for (let name; tokens[at]?.value === '.' && (name = tokens[at + 1]?.value);) {
    if (!MODIFIER.test(name) && !CURRIED.test(name)) break;
    at = CURRIED.test(name) ? afterGroup(tokens, afterTypeArguments(tokens, at + 2)) : at + 2;
    hasTable ||= name === 'each' || name === 'for';
  }
  return { at, hasTable };
}

function afterTypeArguments(tokens: Token[], from: number): number {
  if (tokens[from]?.value !== '<') return from;
  let [at, depth] = [from, 0];
  do {
    const value = tokens[at++]?.value ?? '';
    if (value === '<') depth++;
    // `>>` is one token.
    if (/^>+$/.test(value)) depth -= value.length;
  } while (depth > 0 && at < tokens.length);
  return at;
}

/** The index after the brackets or the template that start at `from`. */
function afterGroup(tokens: Token[], from: number): number {
  let [at, depth] = [from, 0];
  do {
    const { type, value } = tokens[at++] ?? { type: '', value: '' };
    if (type === 'TemplateHead' || (type.endsWith('Punctuator') && OPENS.test(value))) depth++;
    if (type === 'TemplateTail' || (type.endsWith('Punctuator') && CLOSES.test(value))) depth--;
  } while (depth > 0 && at < tokens.length);
  return at;
}

function tagsIn(tokens: Token[], from: number): string[] {
  const options = tokens.slice(from, afterGroup(tokens, from));
  const key = options.findIndex(({ value }, at) => /^tags?$/.test(value) && options[at + 1]?.value === ':');
  return key < 0 ? [] : options.slice(key + 2, afterGroup(options, key + 2)).flatMap((token) => textOf(token) ?? []);
}

/** Of a string or a template, up to its first `${` or an escape that we do not read. */
function textOf(token: (Token & { closed?: boolean }) | undefined): string | undefined {
  if (!token || token.closed === false || !/^(?:StringLiteral|NoSubstitutionTemplate|TemplateHead)$/.test(token.type))
    return undefined;
  const inside = token.value.slice(1, token.type === 'TemplateHead' ? -2 : -1);
  return /^(?:[^\\]|\\[^\w\n])*/.exec(inside)?.[0].replace(/\\(.)/g, '$1');
}
