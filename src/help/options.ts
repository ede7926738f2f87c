import type { OptionSpec, OptionValueSpec } from '../spec/spec.js';
import { colonForms } from './colon-forms.js';
import { describe, joinLines } from './descriptions.js';
import { type FlagTerm, isKeyed } from './flag-term.js';
import type { Section } from './layout.js';
import type { HelpLine } from './lines.js';
import { GUESSED_VALUE, impliedValue, isKnownSwitch, shownValue, valueAcrossRows } from './option-values.js';
import { anyWord } from './patterns.js';

const REPEATED_PLACEHOLDER = /.\.\.\.|\.\.\..|^\[String\]$|Array$|^strings$/;
const SAYS_REPEATABLE = /\[(?:array|count)\]|\brepeat(?:ed|able)\b|\b(?:multiple|several) times\b|\bmore than once\b/i;
const SAYS_SEVERAL = /\bmultiple(?! lines|-)|\b(?:more than one|once for each|one or more)\b/i;
/** Help seldom says that a flag may be repeated, but those with such names nearly always may. */
const REPEATED_NAMES = anyWord(
  'include exclude ignore require import plugin external define filter rule reporter header allow deny warn',
);
const USUALLY_REPEATED = new RegExp(`^--${REPEATED_NAMES}(?:-pattern)?$`);
const CAC_HELP_ROW = 'Display this message';

/** What the rest of the page shows, for the flags that it lists with no placeholder. */
export interface ValueHints {
  /** The flags that an example gives a value. */
  shownWithValue?: Set<string>;
  /** The first argument is a directory, so no file would be offered after a flag that is wrongly taken for a switch. */
  takesDirectory?: boolean;
}

export function readOptions(sections: Section[], { shownWithValue, takesDirectory }: ValueHints = {}): OptionSpec[] {
  const rows = sections.flatMap(({ rows, title }) =>
    rows.flatMap(({ flags, body }) => (flags ? { flags, body, title } : [])),
  );
  const terms = rows.map(({ flags }) => flags);
  // Where a page shows placeholders, a flag without one is a switch. Elsewhere only its description can tell.
  const mayGuess = terms.filter(({ placeholder }) => placeholder !== undefined).length * 5 <= terms.length;
  const footnotes = footnotesOf(sections);
  const isByCac = rows.some(({ body }) => joinLines(body) === CAC_HELP_ROW);
  // yargs marks each switch as `[boolean]`, and gives the next word to a flag that has no type.
  const isByYargs = rows.some(({ body }) => joinLines(body).includes('[boolean]'));
  const sharedValues = new Map([...byNames(terms)].map(([names, group]) => [names, valueAcrossRows(group)]));

  function hintedValue(flags: FlagTerm, body: HelpLine[]): OptionValueSpec | undefined {
    if (!mayGuess || isKnownSwitch(flags, body)) return undefined;
    if (isByYargs || flags.names.some((name) => shownWithValue?.has(name))) return GUESSED_VALUE;
    return takesDirectory ? { optional: true } : undefined;
  }

  return rows.flatMap(({ flags, body, title }) => {
    const footnote = footnotes.get(body.at(-1)?.text.slice(-3) ?? '');
    const option = footnote ? toOption(flags, [...body, footnote], true) : toOption(flags, body, mayGuess);
    const value = sharedValues.get(flags.names.join()) ?? option.value ?? hintedValue(flags, body);
    const negations = negationsOf(flags, joinLines(body), isByCac && !value);
    const whole = { ...option, value, negations, global: /\b(?:global|inherited)\b/i.test(title) || undefined };
    return flags.joint === ':' ? colonForms(whole, flags, joinLines(body)) : whole;
  });
}

export function toOption(flags: FlagTerm, body: HelpLine[] = [], mayGuess = false): OptionSpec {
  const text = joinLines(body);
  const value = flags.placeholder === undefined ? impliedValue(flags, body, mayGuess) : shownValue(flags, body);
  // Help seldom says which flags take a list, but a user who has typed a comma knows.
  const list = value?.choices && { ...value, separator: ',' };
  return {
    names: [...new Set(flags.names)],
    description: describe(body),
    value: list ?? value,
    repeatable: isRepeatable(flags, text, value !== undefined || mayGuess) || undefined,
    negatable: flags.negatable || undefined,
  };
}

/** The `--no-…` that the description names. cac and yargs, which marks a `[boolean]`, have one for every switch. */
function negationsOf({ names, negatable }: FlagTerm, text: string, isCacSwitch: boolean): string[] | undefined {
  const long = names.filter((name) => name.startsWith('--'));
  if (negatable || long.some((name) => /^--(?:no-|no[A-Z]|help$|version$)/.test(name))) return undefined;
  const letters = (name: string): string => name.replace(/^--(?:no-)?|-/g, '').toLowerCase();
  const named = (text.match(/--no-[\w-]*\w/g) ?? []).filter((one) =>
    long.some((name) => letters(name) === letters(one)),
  );
  if (named.length > 0) return named;
  return isCacSwitch || text.includes('[boolean]') ? long.map((name) => `--no-${name.slice(2)}`) : undefined;
}

function isRepeatable(term: FlagTerm, text: string, mayTakeValue: boolean): boolean {
  const { names, placeholder = '', repeatable } = term;
  if (repeatable || isKeyed(term) || REPEATED_PLACEHOLDER.test(placeholder) || SAYS_REPEATABLE.test(text)) return true;
  return names.some((name) => USUALLY_REPEATED.test(name)) || (mayTakeValue && SAYS_SEVERAL.test(text));
}

function byNames(terms: FlagTerm[]): Map<string, FlagTerm[]> {
  const groups = new Map<string, FlagTerm[]>();
  for (const term of terms) {
    const group = groups.get(term.names.join()) ?? [];
    group.push(term);
    groups.set(term.names.join(), group);
  }
  return groups;
}

/** Lines such as `(1) Formats: a, b`, by their mark. */
function footnotesOf(sections: Section[]): Map<string, HelpLine> {
  const notes = sections.flatMap(({ rows }) => rows).filter(({ term }) => /^\(\d\) /.test(term));
  return new Map(notes.map(({ term }) => [term.slice(0, 3), { indent: 0, text: term.slice(4), afterBlank: true }]));
}
