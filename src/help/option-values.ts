import type { OptionValueSpec } from '../spec/spec.js';
import { announcedChoices, choicesInPlaceholder, mentionedChoices, tabledChoices } from './choices.js';
import { joinLines } from './descriptions.js';
import { type FlagTerm, isKeyed } from './flag-term.js';
import type { HelpLine } from './lines.js';
import { anyPattern, anyWord } from './patterns.js';
import { filesFor, namesPath, placeholderName } from './placeholders.js';

/** Brackets around a type or around spaced alternatives are a parser's notation, and do not mean "optional". */
const OPTIONAL = /^\[(?! |(?:string|int|number|array)\])|^<\?|^<optional /i;
const TRUTH: OptionValueSpec = { choices: ['true', 'false'], optional: true, files: true };
/** It is optional, so that flags and arguments are still offered if the flag is a switch after all. */
export const GUESSED_VALUE: OptionValueSpec = { optional: true, guessed: true };
const SWITCH_TAG = /\[(?:boolean|count)\]|\(boolean\)$|^\(Boolean\)|\btype: boolean\b/;
const VALUE_TAG = /\[(string|number|array)\]|\btype: (string|number|list|object)\b|^\((?:String|Number|Path)\)/;
const SWITCH_DEFAULT = /[[(]default:? (?:true|false)[\])]/i;
const VALUE_DEFAULT =
  /\[default=(?!true|false)|[[(]default: ?(?:["'.\d[]|\w+[/.]\w)|\(default (?!true|false)[^\s()]+\)/i;
/** How the description of a value starts, where that of a switch starts with a verb such as "Show". */
const VALUE_OPENINGS = anyPattern(
  anyWord('specify specifies path number directory what which where'),
  /(?:list|name) of|how (?:many|much|long|often)|(?:set|override|select|choose)s? (?:the|an?)(?!.* to use \w+\.?$)/,
  /max(?:imum)? number|allows? (?:you )?to specify/,
  /(?!whether)(?:\w+ ){1,2}to (?:use|operate|run|deploy|connect|load|listen|target|read|send|apply)/,
  /(?:\w+ ){1,2}(?:name|slug|id|url|path|count|token)(?=\.?$)(?<!^(?:show|print|display|output|hide|omit|log)s? .*)/,
  /comma.separated/,
  /(?:\w+ ){0,2}(?:file|folder|path|name|url|port)s?(?:\(s\))?(?= (?:to|for|of|that|with|where)\b|\.?$)(?<=^(?:an?|the) .*)/,
);
/** "matching this string", "the given file", "extension(s)", "the network to connect to" */
const VALUE_MENTIONS = anyPattern(
  /\b(?:this|the (?:given|specified)) (?:many|string|file|path|pattern|name|number|value|ref|date|version|tag|branch)\b/,
  /\bthe specified \w+ from\b|<n>/,
  /^(?:\w+ )?\w+\(s\)/,
  /^the (?:\w+ ){1,3}(?:to|of|that)\b/,
);
const DESCRIBES_VALUE = new RegExp(`^(?:an? |the )?${VALUE_OPENINGS}\\b|${VALUE_MENTIONS}`, 'i');
/** Flags with these names are hardly ever switches. */
const VALUED_NAMES = anyWord(`
  config tsconfig require import grep reporter timeout port output env environment mode host hostname format target cwd
  profile region filter scope tag registry template preset plugin parser exclude include concurrency out outfile
  project org theme channel lang language locale jobs loglevel branch user username password
`);
const VALUED_ENDINGS = anyWord('name dir directory file path url id token key level port timeout type pattern');
const USUALLY_VALUED = new RegExp(`^--(?:${VALUED_NAMES}|(?:[a-z]+-)*${VALUED_ENDINGS})$`);
/** Such a flag is a switch however its name ends, as `--allow-root` and `--print-path` are. */
const SWITCH_VERB = /^--(?:skip|show|print|hide|keep|use|with|list|disable|enable|allow)-/;

/** The value of a flag that is shown with a placeholder. */
export function shownValue(term: FlagTerm, body: HelpLine[]): OptionValueSpec | undefined {
  const { names, placeholder = '', joint } = term;
  if (placeholder === 'Boolean') return undefined;
  const flag = longest(names);
  const files = filesFor(placeholder, flag, joinLines(body));
  let listed: OptionValueSpec | undefined = choicesInPlaceholder(placeholder, flag);
  if (!namesPath(placeholder)) listed ??= announcedChoices(body);
  if (!namesPath(placeholder) && !files) listed ??= mentionedChoices(body, flag);
  if (/^<bool(?:ean)?>$/i.test(placeholder)) listed ??= TRUTH;
  const isOptional = OPTIONAL.test(placeholder) || isKeyed(term);
  return {
    optional: isOptional || undefined,
    greedy: (isOptional && listed !== undefined && listed !== TRUTH) || undefined,
    // Most parsers that print `--flag=<value>` take `--flag value` too. A bare `--flag=...` is meant as written.
    attached: joint === '[=' || isKeyed(term) || (joint === '=' && ['', '...'].includes(placeholder)) || undefined,
    ...(listed ?? { name: placeholderName(placeholder), files }),
  };
}

/** The value of a flag that is shown with none. `mayGuess`: the page does not show which flags take one. */
export function impliedValue({ names }: FlagTerm, body: HelpLine[], mayGuess: boolean): OptionValueSpec | undefined {
  const text = joinLines(body);
  const flag = longest(names);
  if (SWITCH_TAG.test(text) || flag.startsWith('--no-')) return undefined;
  const describesPath = /\bpath to\b/i.test(text);
  const announced = describesPath ? undefined : announcedChoices(body);
  if (announced) return announced;
  const tag = VALUE_TAG.exec(text);
  if (!tag && (!mayGuess || SWITCH_DEFAULT.test(text))) return undefined;
  const files = filesFor(tag?.[1] ?? tag?.[2] ?? '', flag, text);
  const mentioned = files === undefined && !describesPath ? mentionedChoices(body, flag) : tabledChoices(body);
  if (tag || VALUE_DEFAULT.test(text)) return mentioned ?? { files };
  const isNamedLikeValue = !SWITCH_VERB.test(flag) && (files || USUALLY_VALUED.test(flag));
  // With no other sign of a value, a list such as "(Chrome, Edge or Safari)" is only part of a sentence.
  const listsValues = mentioned?.choices?.some((choice) => typeof choice !== 'string' || !/^[A-Z][a-z]+$/.test(choice));
  const isLikely = listsValues || isNamedLikeValue || DESCRIBES_VALUE.test(text);
  return isLikely ? { ...GUESSED_VALUE, ...(mentioned ?? { files }) } : undefined;
}

/** Whether the page says that a flag takes no value, and does not merely show none. */
export function isKnownSwitch({ names }: FlagTerm, body: HelpLine[]): boolean {
  const text = joinLines(body);
  return (
    SWITCH_TAG.test(text) || SWITCH_DEFAULT.test(text) || names.some((name) => /^--(?:no-|help$|version$)/.test(name))
  );
}

/** A flag with several rows, as `--map`, `--map=inline` and `--map=linked`, shows its values and not placeholders. */
export function valueAcrossRows(terms: FlagTerm[]): OptionValueSpec | undefined {
  const literals = terms.flatMap(({ joint, placeholder = '' }) =>
    joint === '=' && isLiteral(placeholder) ? placeholder : [],
  );
  const standsAlone = terms.some(({ placeholder }) => placeholder === undefined) || undefined;
  if (literals.length === 0 || new Set(terms.map(({ placeholder }) => placeholder)).size < 2) return undefined;
  return { choices: [...new Set(literals)], files: true, optional: standsAlone, attached: standsAlone };
}

function isLiteral(placeholder: string): boolean {
  return /^[a-z][a-z\d-]+$/.test(placeholder) && !namesPath(placeholder);
}

function longest(names: string[]): string {
  return names.reduce((a, b) => (b.length > a.length ? b : a), '');
}
