import type { Candidate } from '../spec/answer.js';
import type { ValueSpec } from '../spec/spec.js';
import { joinLines } from './descriptions.js';
import type { HelpLine } from './lines.js';
import { findLists, type WordList } from './lists.js';
import { anyPattern, anyWord } from './patterns.js';
import { isGenericNoun, namesKind } from './placeholders.js';

/** `files` is set when the list may be only a sample. */
type ListedValues = Pick<ValueSpec, 'choices' | 'files'>;

const VALUE = /^\.?[\w@](?:[\w@.:+/-]*[\w+])?$/;
const TYPE = /^(?:string|number|boolean|bool|int|integer|object|array|undefined)$/i;
/** What follows a number, as in `30s`, or stands in a sample, as in `f(a, b)`. */
const UNIT_OR_LETTER = /^(?:[a-z]|ms)$/;
const FILE_NAME = /\.(?:[cm]?[jt]sx?|json[c5]?|ya?ml|toml|md|lock|html|css)$|\/.*\/|^\.|^node_modules/;
/** The words with which parsers and authors announce every valid value. */
const ANNOUNCING_PHRASES = anyPattern(
  /\b(?:choices|either)/,
  /<options/,
  /\b(?:one|any|one or more) of(?: the following| these)?(?: \w+)?(?=:)/,
  /\b(?:one|any) of/,
  /\bone or more(?=:)/,
  /\b(?:possible|allowed|valid|accepted|supported|available)(?: \w+){0,2}(?=:| are)/,
  /\b(?:possible|allowed|valid|accepted|supported|available) \w+s(?= $)/,
  /\b(?:values|options)(?=:| are)/,
);
const ANNOUNCEMENT = new RegExp(`${ANNOUNCING_PHRASES}(?: are)?:? ?[[({]? ?$`, 'i');
/** A parser prints such a list from the values themselves, so `string` in it is a value and no type. */
const LITERAL_LIST = /(?:choices|values): \[?$/;
const SUGGESTION = /\b(?:can be|may be|must be|should be|accepts|supports|choose(?: from| between)?)(?: set to)?:? $/i;
const CHOOSES_KIND = /^\w+(?: \w+){0,2} (?:as|by) $/;
const BEFORE_EXAMPLES = anyPattern(/e\.?g\b/, /i\.?e\b/, /ex\b/, /examples?/, 'like', 'such as');
const BEFORE_OTHER_FACTS = anyPattern(
  /defaults?(?: to| is| value)?/,
  anyWord('env alias aliases see requires implies with for in'),
  /in the form(?:at)?/,
);
const NOT_VALUES = new RegExp(`\\b${anyPattern(BEFORE_EXAMPLES, BEFORE_OTHER_FACTS)}[.:,]{0,2} ?[[(]?$`, 'i');
/** After a key of some JSON, or a part of a file's name, as in `config.(js|ts)`. */
const INSIDE_SAMPLE = /": ?$|[.?*/@][({]$/;
/** After a list of commands, as in "the `tool plugin <add|rm>` command". */
const NAMES_COMMANDS = /^[>\]]?`? (?:sub)?commands?\b/;
/** Before the values of something else, as in "when `--report` is either `lcov` or `html`". */
const IN_CONDITION = /\b(?:if|when|unless) [^.,:]{1,80} (?:is|are)(?: set to)? (?:either|one of) $/i;
/** The flag takes an object, so what its description lists are keys, or the values of one key. */
const TAKES_OBJECT =
  /\b(?:sub-(?:properties|options)|dot notation|properties supported|objects? .{0,60}\bproperties)\b/i;
const END_OF_LIST = /^(?: ?\([^()]*\))?(?:$| ?[.;)\]}>]| [[(-]|,| [A-Z][a-z]| or )/;
const LEAVES_OPEN = /^,? (?:or|etc)\b|^, ?\.\.\./;
const ITEM_LINE = /^([-*•] +)?(["'`[]?)([a-z\d][\w.-]*)["'`\]]?(?: \(default\))?(: +| +[-–—=] +| {2,}| |$)(.*)/;
const FACT = /^(?:type|default|example|note|alias|env|see|warning|usage)s?$/;

/** In brackets of its own, or after a colon: `(light/dark/auto)`. */
const SLASHED_LIST = /(?:\(|: )([a-z][a-z\d-]*(?:\/[a-z][a-z\d-]*)+)(?=\)|\.?$|, default| [[(])/;

const PATH_PART = new RegExp(`^${anyWord('path to src dist lib owner org repo user dd mm yyyy')}$`);
/** Beside a placeholder such as `url`, or beside each other, these are placeholders too. */
const NAMES_THING = new RegExp(
  `^${anyWord('alias region host hostname address email branch tag commit ref sha slug version range domain ip socket hash')}$`,
);
const OPPOSITES = new Set(['true/false', 'on/off', 'yes/no', 'light/dark', 'asc/desc', 'http/https', 'lf/crlf']);

/** Whether a word has the shape of a value that is typed as it is. */
export function isValue(word: string): boolean {
  return VALUE.test(word);
}

/** From `<a|b>`, `[ a | b ]`, `{a,b}` and `[a, b, c]`. */
export function choicesInPlaceholder(placeholder: string, flag = ''): ListedValues | undefined {
  const inner = placeholder.replace(/^[<[({ ]+/, '').replace(/[>\])}.: ]{1,8}$/, '');
  // Two words with a comma, or any with an ellipsis, more often show a list of the user's own.
  const usesCommas = placeholder.startsWith('{') || /^\[\w{2}[\w-]*(?:, \w{2}[\w-]*){2,}\]$/.test(placeholder);
  const words = inner.split(usesCommas ? /[,|]/ : '|').map((word) => word.trim().replace(/^["']|["']$/g, ''));
  // After `--source-type`, `script|module` are the values themselves.
  const isNoun = (word: string): boolean => isGenericNoun(word) && (!flag.endsWith('-type') || TYPE.test(word));
  const nouns = words.filter((word) => isNoun(word) || !VALUE.test(word));
  if (words.length < 2 || nouns.length > 1) return undefined;
  const things = words.filter((word) => word.split(':').some((part) => NAMES_THING.test(part)));
  const areAllThings = things.length === words.length && !namesKind(flag);
  if ((nouns.length > 0 && things.length > 0) || areAllThings || words.includes('WxH')) return undefined;
  const choices = words.filter((word) => VALUE.test(word) && !TYPE.test(word));
  return { choices, files: nouns.length > 0 || undefined };
}

/** Values that the description announces as the valid ones. */
export function announcedChoices(body: HelpLine[]): ListedValues | undefined {
  const text = joinLines(body);
  if (TAKES_OBJECT.test(text)) return undefined;
  const list = findLists(text).find(isAnnounced);
  const choices = list ? withSynonymsApart(valuesOf(list, LITERAL_LIST.test(list.before))) : [];
  if (list && choices.length > 0) return { choices, files: LEAVES_OPEN.test(list.after) || undefined };
  return body.some((line) => /^possible values:$/i.test(line.text)) ? itemisedChoices(body, 1) : undefined;
}

/** Values that the description lists in passing, and not as the only valid ones. */
export function mentionedChoices(body: HelpLine[], flag: string): ListedValues | undefined {
  const text = joinLines(body).replace(/\[default: \[.*/, '');
  if (TAKES_OBJECT.test(text)) return undefined;
  const lists = findLists(namesKind(flag) ? text.replace(/\be\.g\.[,:]? /i, ': ') : text).filter(
    ({ items, isQuoted, before }) =>
      (items.length > 1 || isQuoted) && (!NOT_VALUES.test(before) || areSampleWords(items, isQuoted, before)),
  );
  const listed = lists
    .filter((list) => readsAsValues(list, flag))
    .map((list) => valuesOf(list))
    .find((values) => values.length > 1);
  const choices =
    listed ?? slashedValues(text) ?? tabledChoices(body)?.choices ?? explainedValues(lists) ?? bracketedValues(text);
  return choices && { choices, files: true };
}

/** Values that each have a line of the description. They may be only the built-in ones. */
export function tabledChoices(body: HelpLine[]): ListedValues | undefined {
  const listed = TAKES_OBJECT.test(joinLines(body)) ? undefined : itemisedChoices(body, 2);
  return listed && { ...listed, files: true };
}

/** "e.g. 'major', 'minor', 'patch'". Fewer, or any other kind of text, are samples of what the user makes up. */
function areSampleWords(items: string[], isQuoted: boolean, before: string): boolean {
  return isQuoted && items.length > 2 && items.every((item) => /^[a-z]{3,}$/.test(item)) && /\be\.?g\W*$/i.test(before);
}

function isAnnounced(list: WordList): boolean {
  const isLongEnough = list.items.length > 1 || /(?:choices|values|<options): $/.test(list.before.slice(-10));
  return isLongEnough && ANNOUNCEMENT.test(list.before) && !IN_CONDITION.test(list.before) && isComplete(list);
}

/** `es6/es2015` among plain words is two values. Where all have a slash, as media types do, it is one. */
function withSynonymsApart(values: string[]): string[] {
  return values.every((value) => value.includes('/'))
    ? values
    : values.flatMap((value) => (/^\w/.test(value) ? value.split('/') : value));
}

/** Whether a list in a description is one of the flag's values, by its items and the words around it. */
function readsAsValues(list: WordList, flag: string): boolean {
  const { items, before, after, isQuoted, isBarred, isConjoined } = list;
  if (items.length < 2 || items.some((item) => FILE_NAME.test(item) || /^(?:key|value)\b/.test(item))) return false;
  if (items.every((item) => UNIT_OR_LETTER.test(item))) return false;
  if (INSIDE_SAMPLE.test(before) || IN_CONDITION.test(before) || NAMES_COMMANDS.test(after)) return false;
  // In `<a|b>c` and `[http|https]://host` the alternatives are only a part of the value.
  if (isBarred) return !/^>\w|^[\])]:\//.test(after);
  if (SUGGESTION.test(before))
    return isQuoted || (isComplete(list) && !items.some((item) => isGenericNoun(item) || item.endsWith('ed')));
  const isSetOff = /(?:^|[:([] ?| - )$/.test(before) && isComplete(list);
  if (isQuoted) return isSetOff || (!isConjoined && (items.length > 2 || isComplete(list)));
  if (items.every(isGenericNoun) || flag.endsWith('config')) return false;
  // "Output as json, yaml or table", "Sort by name, size or date"
  if (CHOOSES_KIND.test(before) && (namesKind(flag) || flag.startsWith('--sort'))) return /^\.?$|^ [[(]/.test(after);
  return (
    isSetOff && (before.endsWith('(') ? /^(?:\)(?! [a-z])|, default|;)/.test(after) : before !== '' || items.length > 2)
  );
}

/** Whether the list ends its sentence or its brackets, and does not run on into prose. */
function isComplete({ isQuoted, after }: WordList): boolean {
  return END_OF_LIST.test(after) || (isQuoted && !/^ [a-z]/.test(after));
}

function valuesOf({ items: [first = '', ...others], before }: WordList, isLiteral = false): string[] {
  // A list that opens the description may have been given a capital.
  const isCapitalised = before === '' && others.every((item) => /^[a-z]/.test(item));
  const items = [isCapitalised ? first.toLowerCase() : first, ...others];
  const isTypedAsIs = (item: string): boolean => isLiteral || !(TYPE.test(item) || /^etc$|\dXX$/.test(item));
  return [...new Set(items.filter((item) => VALUE.test(item) && isTypedAsIs(item)))];
}

/** From `(light/dark/auto)`. Only two words may be a path, as in `(owner/repo)`, so they must be known opposites. */
function slashedValues(text: string): string[] | undefined {
  const match = SLASHED_LIST.exec(text);
  if (!match?.[1] || NOT_VALUES.test(text.slice(0, match.index + 1))) return undefined;
  const words = match[1].split('/');
  const isList = words.length > 2 ? !words.some((word) => PATH_PART.test(word)) : OPPOSITES.has(match[1]);
  return isList ? words : undefined;
}

/** From "'a' to do this, or 'b' for that". */
function explainedValues(lists: WordList[]): string[] | undefined {
  const explained = lists.filter(({ isQuoted, after }) => isQuoted && /^(?: \([^()]*\))? (?:to|for) /.test(after));
  const values = [...new Set(explained.flatMap((list) => valuesOf(list)))].filter((value) => !FILE_NAME.test(value));
  return values.length > 1 ? values : undefined;
}

/** From "as a string (text), encoded (enc) or raw (raw)". Fewer than three are more often units or remarks. */
function bracketedValues(text: string): string[] | undefined {
  const words = Array.from(text.matchAll(/ \(([a-z][a-z\d-]{1,20})\)(?=,| or |\.?$)/g), ([, word = '']) => word);
  return words.length > 2 ? [...new Set(words)] : undefined;
}

/** One value on each line, with what it means. */
function itemisedChoices(body: HelpLine[], atLeast: number): ListedValues | undefined {
  const choices: Candidate[] = [];
  let descriptionColumn: number | undefined;
  for (const { text, indent } of body.slice(1)) {
    const [, bullet, quote, value = '', separator = '', description = ''] = ITEM_LINE.exec(text) ?? [];
    const column = indent + text.length - description.length;
    // A value that fills its column has only one space after it.
    const fillsColumn = column === descriptionColumn && /^[A-Z]/.test(description);
    const isItem = separator.length > 1 || fillsColumn || (bullet && (quote || !description));
    const isFact = FACT.test(value) && !(value === 'default' && /^ +$/.test(separator) && /^[A-Z]/.test(description));
    if (!isItem || isFact || !VALUE.test(value) || FILE_NAME.test(value)) continue;
    descriptionColumn = column;
    choices.push({ value, description: description || undefined });
  }
  return choices.length >= atLeast ? { choices } : undefined;
}
