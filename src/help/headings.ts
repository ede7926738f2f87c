import type { HelpLine } from './lines.js';
import { anyPattern } from './patterns.js';

export type SectionKind = 'usage' | 'examples' | 'commands' | 'arguments' | 'options' | 'reference' | 'other';

export interface Heading {
  kind: SectionKind;
  title: string;
  indent: number;
  /** What follows on the heading's own line, as in `Usage: tool [options]`. */
  inline?: string;
}

/** A whole line that heads options, and does not say whose. */
export const OPTIONS_HEADING = /^(?:options|flags):?$/i;

const MAX_TITLE_LENGTH = 70;
const INLINE_TITLES = anyPattern(/usage|synopsis|syntax|examples?|alias(?:es)?/, /(?:\w+ )?(?:sub)?commands/);
/** `Options: --loud, --quiet`. Under a flag's description, "Options: a, b" lists its values. */
const INLINE_OPTIONS = /(?:\w+ )?(?:options|flags) ?:(?=\s+\[?-)/;
const INLINE = new RegExp(`^${anyPattern(`${INLINE_TITLES} ?:`, INLINE_OPTIONS, /usage(?= )/)}\\s+`, 'i');
/** The first that matches decides. */
const KINDS: [SectionKind, RegExp][] = [
  ['examples', /^(?:[\w-]+ ){0,2}examples?\b|^getting started$/i],
  ['usage', /^(?:\w+ )?(?:usage|synopsis|syntax)$/i],
  [
    'reference',
    /^(?:additional )?help topics|\b(?:environment|env|variables|codes|alias(?:es)?|see also|learn more)\b/i,
  ],
  ['commands', /^(?:\S+ ){0,4}(?:sub-?)?commands(?: are| include| available| \(.*\))?$/i],
  [
    'commands',
    /^(?:available )?(?:(?:sub-?)?command(?: list)?|topics|actions)$|(?:command|action)\W? (?:is|can be|must be) one of\b/i,
  ],
  ['commands', /^(?:these are|here are|the following|(?:a )?list of|available)(?: \w+){0,3} (?:sub-?)?commands\b/i],
  ['commands', /^available (?:sub)?tasks?(?: scopes)?$/i],
  ['options', /^(?:\S+ ){0,4}(?:options?|flags?|switches)\b/i],
  ['arguments', /^(?:\w+ )?(?:arguments|args|positionals|parameters|positional items)$/i],
  ['reference', /^(?:name|version|description|details|notes?|documentation)$/i],
  ['reference', /\b(?:values|formats|types|reporters|templates|presets|rules|keys|levels|languages|shortcuts)$/i],
];

/** The heading that a line is, if it has the shape of one. Where it stands is for the caller to judge. */
export function readHeading({ text, indent, afterBlank }: HelpLine): Heading | undefined {
  const bare = text.replace(/^[^\p{L}\p{N}$<[{(`'"-]+/u, '').replace(/^([A-Z]{5,}) [-–—] .*/, '$1');
  const label = INLINE.exec(bare)?.[0];
  if (label && !label.startsWith('usage ') && !/^(?:of|is|information)\b/.test(bare.slice(label.length))) {
    const title = label.trimEnd().replace(/ ?:$/, '');
    return { kind: kindOf(title), title, indent, inline: bare.slice(label.length) };
  }
  if (bare.includes('  ')) return undefined;
  if (bare.length > MAX_TITLE_LENGTH) return bare.endsWith(':') ? { kind: 'reference', title: '', indent } : undefined;
  const title = bare.replace(/[\s:=*#]{1,20}$/, '');
  if (!/^['"`]?\p{L}/u.test(title) || title.endsWith('.')) return undefined;
  const kind = kindOf(title);
  const isCapitalised = /^\p{Lu}/u.test(title) && title.split(' ').length <= 5;
  const isMarked = bare.endsWith(':') || (isCapitalised && (afterBlank || kind !== 'other'));
  return isMarked || (afterBlank && /^(?:usage|commands|options|flags|examples)$/.test(title))
    ? { kind, title, indent }
    : undefined;
}

function kindOf(title: string): SectionKind {
  return KINDS.find(([, pattern]) => pattern.test(title))?.[0] ?? 'other';
}
