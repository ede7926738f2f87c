import programScript from '../../shell/nushell/program.nu?raw';
import setupScript from '../../shell/tab.nu?raw';
import { endsOpen, splitAttachedValue } from '../spec/answer.js';
import { inMenuOrder } from './menu.js';
import type { Shell } from './shell.js';
import { fillTemplate, setupTextFrom } from './template.js';
import { splitWords, type WordSyntax } from './token-line.js';

const BARE = /^[\p{L}\p{N}_@+:,./=-]+$/u;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

const SYNTAX: WordSyntax = {
  part: /"(?:[^"\\]|\\[^]?)*"?|'[^']*'?|`[^`]*`?|[^\s"'`]+/g,
  variable: /^\$env\.(\w+)$/,
  unquote(part) {
    const mark = part.charAt(0);
    if (mark !== '"') return mark === "'" || mark === '`' ? part.replaceAll(mark, '') : part;
    return part.replace(/\\([^]?)|"/g, (_, char: string = '') => ESCAPES[char] ?? char);
  },
};

/**
 * Reply: JSON whose `candidates` an external completer returns as it is, `null` meaning files. `null` in place of all
 * of it passes the word to the completer that was set before.
 */
export const nushell: Shell = {
  name: 'nushell',
  aliases: ['nu'],
  findsFiles: () => 'as whole words',
  // nushell hands `$env.APP` over as two words.
  split: (line, _facts, env) => splitWords(line.replace(/(?<= \$env) (?=\w)/g, '.'), SYNTAX, env),
  format(answer, { words, rawWord }) {
    if (answer.notOurs) return 'null\n';
    if (answer.candidates.length === 0) return `${JSON.stringify({ candidates: answer.files ? null : [] })}\n`;
    const { head } = splitAttachedValue(words.at(-1) ?? '');
    const ordered = inMenuOrder(answer);
    const spelt = spellingsOf(
      ordered.map(({ value }) => value),
      rawWord !== words.at(-1),
    );
    const candidates = ordered.map(({ value, description }, at) => ({
      value: head + spelt[at] + (answer.noSpace || endsOpen(value) ? '' : ' '),
      display_override: value,
      description,
    }));
    return `${JSON.stringify({ candidates })}\n`;
  },
  setupText: (commands, installation) =>
    setupTextFrom(forVersion(setupScript, installation.shellVersion), quoteNushell)(commands, installation),
  programScript: ({ name, command = [] }) =>
    fillTemplate(forVersion(programScript, process.env.NU_VERSION), {
      NAME: quoteNushell(name),
      COMMAND: command.map(quoteNushell).join(' '),
    }),
};

/** nushell inserts what the spellings have in common, which must not be a quote mark that the user has not typed. */
function spellingsOf(values: string[], isInQuotes: boolean): string[] {
  if (isInQuotes) return values.map(quoteNushell);
  const spelt = values.map((value) => (BARE.test(value) ? value : quoteNushell(value)));
  const other = values.findLastIndex((value) => !value.includes("'"));
  const allOpenAlike = spelt.length > 1 && spelt.every((text) => text.startsWith('"'));
  return allOpenAlike && other >= 0 ? spelt.with(other, `'${values[other]}'`) : spelt;
}

/** An older nushell cannot parse `%open`, and would lose its whole config to it. */
function forVersion(template: string, version = '0'): string {
  return version.localeCompare('0.115', 'en', { numeric: true }) >= 0 ? template : template.replace(/%(?=[a-z])/g, '');
}

export function quoteNushell(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
