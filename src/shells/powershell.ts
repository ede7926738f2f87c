import { sep } from 'node:path';
import insertScript from '../../shell/powershell/insert.ps1?raw';
import programScript from '../../shell/powershell/program.ps1?raw';
import setupScript from '../../shell/powershell/setup.ps1?raw';
import { type Answer, endsOpen, splitAttachedValue } from '../spec/answer.js';
import { namedFacts } from './facts.js';
import { inMenuOrder } from './menu.js';
import { type PowerShellLine, splitPowerShell } from './powershell-line.js';
import { commonPrefix, wouldLoseWord } from './readline.js';
import type { Shell } from './shell.js';
import { fillTemplate, setupTextFrom } from './template.js';
import { hasWindowsSeparator } from './token-line.js';

const PLAIN_CHARACTER = /[\p{L}\p{N}_@+:./\\=-]/u;
/** `@name` would splat, and `-a.b` or `-a:b` would be cut in two. `@scope/name` is a plain word. */
const MISREAD_START = /^(?:@(?![\w-]+\/)|-(?!-).*[.:])/;

/** shell/powershell/expand.ps1 knows such a result by this tooltip. */
const NOTHING_FITS = 'Nothing fits here';

interface Row {
  insert: string;
  label: string;
  type: 'ParameterValue' | 'ProviderContainer' | 'Text';
  tip: string;
}

/**
 * The line, `before` and `after` come as base64 of their UTF-8. Reply: `files`, or `rows:` and the base64 of a line for
 * each candidate. An older script gets JSON. Both are all ASCII, so that no code page can garble them.
 */
export const powershell: Shell = {
  name: 'powershell',
  aliases: ['pwsh'],
  // `ni` is New-Item, and there is no way to hand a word back to the completer that node, deno or vp had.
  leavesAlone: ['ni', 'node', 'deno', 'vp'],
  // Its own put `./` before a name, which changes what a package manager makes of it.
  findsFiles: () => 'nowhere',
  readFacts: (facts) => ({ ...facts, before: facts.before && decode(facts.before), case: 'blind' }),
  split: (data, facts, env) => splitPowerShell(decode(data), decode(namedFacts(facts).after), env),

  format(answer, line, facts) {
    const { replaced } = line as PowerShellLine;
    const rows = rowsFor(answer, line as PowerShellLine);
    // PSReadLine would put their common start in place of the word, unless there is none.
    if (wouldLoseWord(answer, splitAttachedValue(line.words.at(-1) ?? '').value)) {
      rows.push({ insert: replaced, label: replaced, type: 'Text', tip: 'As typed' });
      if (
        commonPrefix(
          rows.map(({ insert }) => insert),
          true,
        ) !== ''
      )
        rows.push({ insert: ` ${replaced}`, label: ' ', type: 'Text', tip: 'As typed' });
    }
    // With no result PowerShell would offer files, so the word is offered in its own place.
    const isNothing = rows.length === 0 && !answer.files && !/[\t\n]/.test(replaced);
    if (isNothing) rows.push({ insert: replaced, label: replaced || NOTHING_FITS, type: 'Text', tip: NOTHING_FITS });
    if (!namedFacts(facts).edition) {
      const json = JSON.stringify({ candidates: rows.filter(({ insert }) => insert), files: answer.files });
      return `${json.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
    }
    if (rows.length === 0) return 'files\n';
    const text = rows.map(({ insert, label, type, tip }) => [insert, label, type, tip].join('\t')).join('\n');
    return `rows:${Buffer.from(text).toString('base64')}\n`;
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

function rowsFor(answer: Answer, { words, rawWord, kept, isInOpenQuote }: PowerShellLine): Row[] {
  const { head, value: typed } = splitAttachedValue(words.at(-1) ?? '');
  const asTyped = (value: string): string => (hasWindowsSeparator(rawWord) ? value.replaceAll('/', '\\') : value);
  // A common start is inserted in the letters of the first, so those in the typed case come first.
  const ordered = inMenuOrder(answer).toSorted(
    (a, b) => Number(b.value.startsWith(typed)) - Number(a.value.startsWith(typed)),
  );
  // After a bare comma PowerShell passes quotes on as they are, so only a plain item can go there.
  const canFollow = (text: string): boolean => text !== '' && (kept === '' || escaped(text) === text);
  const candidates = ordered.filter(
    ({ value }) => (head + value).startsWith(kept) && canFollow((head + value).slice(kept.length)),
  );
  const texts = candidates.map(({ value }) => asTyped(head + value).slice(kept.length));
  const staysOpen = candidates.map(({ value }) => answer.noSpace === true || endsOpen(value));
  const spelt = spellings(texts, staysOpen, isInOpenQuote);

  return candidates.map(({ value, description }, at) => {
    const label = asTyped(value).slice(Math.max(kept.length - head.length, 0));
    // PSReadLine leaves the cursor inside the quotes of a container, and PowerShell refuses an empty tooltip.
    const type = texts[at]?.endsWith(sep) ? 'ProviderContainer' : 'ParameterValue';
    return { insert: spelt[at] ?? '', label, type, tip: description ?? label };
  });
}

/** PSReadLine inserts what these have in common, which must neither open a quote nor end in a backtick. */
function spellings(texts: string[], staysOpen: boolean[], isInOpenQuote: boolean): string[] {
  const isSeveral = texts.length > 1;
  // With a space after some of them, PSReadLine would strip the quotes of the others.
  if (isSeveral && isInOpenQuote) return texts.map(quotePowerShell);
  const common = commonPrefix(texts, true).length;
  const mayQuote = !isSeveral || (common === 0 && texts.some((text) => escaped(text) === text));
  const spelt = texts.map((text, at) => {
    // What is typed after a closing quote would be another word.
    const goesOn = staysOpen[at] && !text.endsWith(sep);
    return escaped(text) !== text && mayQuote && !goesOn ? quotePowerShell(text) : escaped(text);
  });
  const [first = ''] = texts;
  if (isSeveral && commonPrefix(spelt, true).replaceAll('``', '').endsWith('`')) {
    spelt[0] = escaped(first.slice(0, common)) + quotePowerShell(first.slice(common));
  }
  return spelt.map((text, at) => (staysOpen[at] ? text : `${text} `));
}

function escaped(text: string): string {
  const body = Array.from(text, (char) => (PLAIN_CHARACTER.test(char) ? char : `\`${char}`)).join('');
  return MISREAD_START.test(text) ? `\`${body}` : body;
}
