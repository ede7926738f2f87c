import type { OptionSpec, OptionValueSpec } from '../../spec/spec.js';
import { announcedChoices, choicesInPlaceholder, mentionedChoices } from './choices.js';
import { describe, joinLines } from './descriptions.js';
import type { FlagTerm } from './flag-term.js';
import type { Section } from './layout.js';
import type { Line } from './lines.js';
import { filesFor, namesPath, placeholderName } from './placeholders.js';

const SWITCH_TAG = /\[(?:boolean|count)\]|\btype: boolean\b/;
const VALUE_TAG = /\[(string|number|array)\]|\btype: (string|number|list|object)\b/;
const SWITCH_DEFAULT = /[[(]default:? (?:true|false)[\])]/i;
const VALUE_DEFAULT = /[[(]default: ?(?:["'.\d[]|\w+[/.]\w)|\(default (?!true|false)\S+\)/i;
const DESCRIBES_VALUE =
  /^(?:an? |the )?(?:specify|specifies|path|list|name|number|director(?:y|ies)|comma.separated)\b/i;
const SAYS_REPEATABLE =
  /\[array\]|\[count\]|\brepeat(?:ed|able)\b|\bmultiple(?! lines|-)|\bmore than on(?:e|ce)\b|\bonce for each\b|\bone or more\b/i;
/** Help seldom says that a flag may be repeated, but those with such names nearly always may. */
const USUALLY_REPEATED =
  /^--(?:[a-z]+-)?(?:include|exclude|ignore|require|import|plugin|external|define|filter|rule|reporter|header|allow|deny|warn)(?:-pattern)?$/;
const SAYS_LIST = /\bcomma[- ](?:separated?|delimited)\b|\bone or more:/i;

export function readOptions(sections: Section[]): OptionSpec[] {
  const rows = sections.flatMap((section) =>
    section.rows.flatMap(({ flags, body }) => (flags ? { flags, body, section } : [])),
  );
  // Where a page shows placeholders, a flag without one is a switch. Elsewhere only its description can tell.
  const showsValues = rows.filter(({ flags }) => flags.placeholder !== undefined).length * 5 > rows.length;
  const footnotes = footnotesOf(sections);
  return rows.map(({ flags, body, section }) => {
    const footnote = footnotes.get(body.at(-1)?.text.slice(-3) ?? '');
    const option = toOption(flags, footnote ? [...body, footnote] : body, showsValues && !footnote);
    return /\b(?:global|inherited)\b/i.test(section.title) ? { ...option, global: true } : option;
  });
}

export function toOption(flags: FlagTerm, body: Line[] = [], showsValues = true): OptionSpec {
  const text = joinLines(body);
  const { names, placeholder = '' } = flags;
  const value = flags.placeholder === undefined ? impliedValue(names, body, showsValues) : shownValue(flags, body);
  if (value?.choices && SAYS_LIST.test(text)) value.separator = ',';
  const repeatable =
    flags.repeatable ||
    flags.joint === ':' ||
    /.\.\.\.|\.\.\..|^\[String\]$|Array$|^strings$/.test(placeholder) ||
    SAYS_REPEATABLE.test(text) ||
    names.some((name) => USUALLY_REPEATED.test(name));
  return {
    names: [...new Set(names)],
    description: describe(body),
    value,
    repeatable: repeatable || undefined,
    negatable: flags.negatable || undefined,
  };
}

function shownValue({ names, placeholder = '', joint }: FlagTerm, body: Line[]): OptionValueSpec | undefined {
  if (placeholder === 'Boolean') return undefined;
  const listed = choicesInPlaceholder(placeholder) ?? announcedChoices(body);
  const files = filesFor(placeholder, longest(names), joinLines(body));
  const takesChoices = files === undefined && !namesPath(placeholder);
  return {
    name: listed ? undefined : placeholderName(placeholder),
    // Brackets around a type or around spaced alternatives are a parser's notation, and do not mean "optional".
    optional:
      /^\[(?! |String\]|Int\]|string\]|number\]|array\])|^<\?|^<optional /.test(placeholder) ||
      joint === ':' ||
      undefined,
    // Most parsers that print `--flag=<value>` take `--flag value` too.
    attached: joint === '[=' || joint === ':' || (joint === '=' && /^(?:\.\.\.)?$/.test(placeholder)) || undefined,
    ...(listed ?? (takesChoices ? mentionedChoices(body) : undefined) ?? { files }),
  };
}

/** The value of a flag that is shown without a placeholder. */
function impliedValue(names: string[], body: Line[], showsValues: boolean): OptionValueSpec | undefined {
  const text = joinLines(body);
  const flag = longest(names);
  if (SWITCH_TAG.test(text) || flag.startsWith('--no-')) return undefined;
  const announced = announcedChoices(body);
  if (announced && !/\bpath to\b/i.test(text)) return announced;
  const tag = VALUE_TAG.exec(text);
  if (!tag && (showsValues || SWITCH_DEFAULT.test(text))) return undefined;
  const files = filesFor(tag?.[1] ?? tag?.[2] ?? '', flag, text);
  const mentioned = files === undefined ? mentionedChoices(body) : undefined;
  if (tag || VALUE_DEFAULT.test(text)) return mentioned ?? { files };
  // A guess: as an optional value it hides nothing if the flag is a switch after all.
  return mentioned || DESCRIBES_VALUE.test(text) ? { optional: true, ...(mentioned ?? { files }) } : undefined;
}

/** Lines such as `(1) Formats: a, b`, by their mark. */
function footnotesOf(sections: Section[]): Map<string, Line> {
  const notes = sections.flatMap(({ rows }) => rows).filter(({ term }) => /^\(\d\) /.test(term));
  return new Map(notes.map(({ term }) => [term.slice(0, 3), { indent: 0, text: term.slice(4), afterBlank: true }]));
}

function longest(names: string[]): string {
  return names.reduce((a, b) => (b.length > a.length ? b : a), '');
}
