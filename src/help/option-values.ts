import type { OptionValueSpec } from '../spec/spec.js';
import { announcedChoices, choicesInPlaceholder, mentionedChoices } from './choices.js';
import { joinLines } from './descriptions.js';
import type { FlagTerm } from './flag-term.js';
import type { Line } from './lines.js';
import { filesFor, namesPath, placeholderName } from './placeholders.js';

/** Brackets around a type or around spaced alternatives are a parser's notation, and do not mean "optional". */
const OPTIONAL = /^\[(?! |(?:string|int|number|array)\])|^<\?|^<optional /i;
const TRUTH: OptionValueSpec = { choices: ['true', 'false'], optional: true, files: true };
const SWITCH_TAG = /\[(?:boolean|count)\]|\(boolean\)$|^\(Boolean\)|\btype: boolean\b/;
const VALUE_TAG = /\[(string|number|array)\]|\btype: (string|number|list|object)\b|^\((?:String|Number|Path)\)/;
const SWITCH_DEFAULT = /[[(]default:? (?:true|false)[\])]/i;
const VALUE_DEFAULT = /[[(]default: ?(?:["'.\d[]|\w+[/.]\w)|\(default (?!true|false)[^\s()]+\)/i;
const DESCRIBES_VALUE = /^(?:an? |the )?(?:specify|specifies|path|list of|name of|number|directory|comma.separated)\b/i;

/** The value of a flag that is shown with a placeholder. */
export function shownValue({ names, placeholder = '', joint }: FlagTerm, body: Line[]): OptionValueSpec | undefined {
  if (placeholder === 'Boolean') return undefined;
  const flag = longest(names);
  const files = filesFor(placeholder, flag, joinLines(body));
  let listed: OptionValueSpec | undefined = choicesInPlaceholder(placeholder);
  if (!namesPath(placeholder)) listed ??= announcedChoices(body);
  if (!namesPath(placeholder) && !files) listed ??= mentionedChoices(body, flag);
  if (/^<bool(?:ean)?>$/i.test(placeholder)) listed ??= TRUTH;
  return {
    optional: OPTIONAL.test(placeholder) || joint === ':' || undefined,
    // Most parsers that print `--flag=<value>` take `--flag value` too. A bare `--flag=...` is meant as written.
    attached: joint === '[=' || joint === ':' || (joint === '=' && ['', '...'].includes(placeholder)) || undefined,
    ...(listed ?? { name: placeholderName(placeholder), files }),
  };
}

/** The value of a flag that is shown with none. `mayGuess`: the page does not show which flags take one. */
export function impliedValue({ names }: FlagTerm, body: Line[], mayGuess: boolean): OptionValueSpec | undefined {
  const text = joinLines(body);
  const flag = longest(names);
  if (SWITCH_TAG.test(text) || flag.startsWith('--no-')) return undefined;
  const describesPath = /\bpath to\b/i.test(text);
  const announced = describesPath ? undefined : announcedChoices(body);
  if (announced) return announced;
  const tag = VALUE_TAG.exec(text);
  if (!tag && (!mayGuess || SWITCH_DEFAULT.test(text))) return undefined;
  const files = filesFor(tag?.[1] ?? tag?.[2] ?? '', flag, text);
  const mentioned = files === undefined && !describesPath ? mentionedChoices(body, flag) : undefined;
  if (tag || VALUE_DEFAULT.test(text)) return mentioned ?? { files };
  // As an optional value, a guess hides nothing if the flag is a switch after all.
  return mentioned || files || DESCRIBES_VALUE.test(text) ? { optional: true, ...(mentioned ?? { files }) } : undefined;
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
