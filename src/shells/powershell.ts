import insertScript from '../../shell/powershell/insert.ps1?raw';
import programScript from '../../shell/powershell/program.ps1?raw';
import setupScript from '../../shell/powershell/setup.ps1?raw';
import { endsOpen, splitAttachedValue } from '../spec/answer.js';
import { namedFacts } from './facts.js';
import { inMenuOrder } from './menu.js';
import type { Shell } from './shell.js';
import { fillTemplate, setupTextFrom } from './template.js';
import { hasWindowsSeparator, splitWords, type WordSyntax } from './token-line.js';

/** A leading `@` would splat, a comma would make an array, and `-a.b` or `-a:b` would be cut in two. */
const BARE = /^(?!@|-(?!-).*[.:])[\p{L}\p{N}_@+:./\\=-]+$/u;

const SYNTAX: WordSyntax = {
  part: /'(?:[^']|'')*'?|"(?:[^"`]|`[^]?|"")*"?|`[^]?|[^\s'"`]+/g,
  variable: /^"?\$(?:env:(\w+)|HOME\b)/i,
  unquote(part) {
    if (part.startsWith("'")) return part.slice(1).replace(/'(')?/g, '$1');
    return part.replace(/^"/, '').replace(/`([^]?)|"(")?/g, '$1$2');
  },
};

/** The line and `after` come as base64 of their UTF-8. Reply: JSON, all ASCII so that no code page can garble it. */
export const powershell: Shell = {
  name: 'powershell',
  aliases: ['pwsh'],
  // `ni` is New-Item, and there is no way to hand a word back to the completer that node or deno had.
  leavesAlone: ['ni', 'node', 'deno'],
  split: (data, facts, env) => splitWords(decode(data).replace(/^&/, ''), SYNTAX, env, decode(namedFacts(facts).after)),
  format(answer, { words, rawWord }) {
    const { head } = splitAttachedValue(words.at(-1) ?? '');
    const asTyped = (value: string): string => (hasWindowsSeparator(rawWord) ? value.replaceAll('/', '\\') : value);
    const candidates = inMenuOrder(answer).map(({ value, description }) => ({
      insert: asArgument(head + asTyped(value)) + (answer.noSpace || endsOpen(value) ? '' : ' '),
      label: asTyped(value),
      // PowerShell refuses an empty tooltip.
      tip: description ?? asTyped(value),
    }));
    const json = JSON.stringify({ candidates, files: answer.files });
    return `${json.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
  },
  setupText: setupTextFrom(setupScript, asciiPowerShell, ', '),
  programScript: ({ name, command = [] }) =>
    fillTemplate(programScript, {
      NAME: asciiPowerShell(name),
      COMMAND: command.map(asciiPowerShell).join(', '),
      INSERT: fillTemplate(insertScript, {}).trimEnd().replace(/^/gm, '    '),
    }),
};

/** PowerShell takes the typographic single quotes for quotes too. */
export function quotePowerShell(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}

/** For a script file. Windows PowerShell 5.1 reads one in the system's code page, which would garble C:\Users\José. */
export function asciiPowerShell(text: string): string {
  const parts = text.split(/([^\0-\x7f])/);
  if (parts.length === 1) return quotePowerShell(text);
  const terms = parts.map((part, at) => (at % 2 === 0 ? quotePowerShell(part) : `[char]${part.charCodeAt(0)}`));
  return `(${terms.join(' + ')})`;
}

function decode(data = ''): string {
  return Buffer.from(data, 'base64').toString();
}

function asArgument(text: string): string {
  return BARE.test(text) ? text : quotePowerShell(text);
}
