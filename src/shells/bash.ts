import bleScript from '../../shell/bash/ble.bash?raw';
import commonScript from '../../shell/bash/common.bash?raw';
import insertScript from '../../shell/bash/insert.bash?raw';
import programScript from '../../shell/bash/program.bash?raw';
import setupScript from '../../shell/bash/setup.bash?raw';
import { type Answer, type Candidate, endsOpen, splitAttachedValue } from '../spec/answer.js';
import { namedFacts } from './facts.js';
import { splitterFor } from './line.js';
import { inMenuOrder, menuRows } from './menu.js';
import { quotePosix } from './quote.js';
import { commonPrefix, ReplacedText, wouldLoseWord } from './readline.js';
import type { Shell, ShellLine } from './shell.js';
import { fillTemplate, inNamespace, setupTextFrom, shieldBash } from './template.js';

/** `COMP_TYPE`, which is a character's code. Bash 3.2 has none. */
const Attempt = { insert: '9', list: '63', cycle: '37', insertAll: '42', unknown: '' } as const;

/**
 * Facts: `COMP_TYPE`, `COMP_WORDBREAKS`, `COLUMNS`. Reply: `files`, `nothing`, `other` for another completer's word, or
 * a line of option words and then `COMPREPLY`.
 */
export const bash: Shell = {
  name: 'bash',
  matchesLoosely: ({ editor }) => editor === 'ble',
  split: splitterFor('posix'),
  format(answer, line, facts) {
    const named = namedFacts(facts);
    if (answer.notOurs && named.edition) return 'other\n';
    const caseBlind = named.case === 'blind';
    const lines =
      named.editor === 'ble' ? bleLines(answer, line, caseBlind) : replyLines(answer, line, facts, caseBlind);
    return `${lines.join('\n')}\n`;
  },
  setupText: setupTextFrom(shieldBash(setupScript), quotePosix),
  programScript: ({ name, command = [] }) =>
    fillTemplate(inNamespace(shieldBash(commonScript + insertScript + bleScript + programScript), name), {
      NAME: quotePosix(name),
      COMMAND: command.map(quotePosix).join(' '),
    }),
};

// Readline inserts and lists the same strings, so each attempt gets the ones that suit what it is about to do.
function replyLines(answer: Answer, line: ShellLine, facts: string[], caseBlind: boolean): string[] {
  const [attempt = '', wordBreaks = '', columns] = facts;
  const typed = splitAttachedValue(line.words.at(-1) ?? '').value;
  const replaced = new ReplacedText(line.rawWord, typed, wordBreaks);
  const candidates = inMenuOrder(answer).filter(({ value }) => replaced.canBecome(value));
  const staysOpen = (value: string): boolean => answer.noSpace === true || endsOpen(value);
  const finished = (value: string): string => replaced.becomes(value) + (staysOpen(value) ? '' : replaced.quoteMark);
  // Two entries that differ in a last space insert their common part, with no space or quote mark after it.
  const partial = (text: string): string[] => ['', replaced.becomes(text), `${replaced.becomes(text)} `];

  const values = candidates.map(({ value }) => value);
  if (values.length === 0) {
    if (answer.files) return ['files'];
    // Without compopt, only an entry keeps bash from offering files.
    return attempt === Attempt.unknown && answer.stillAsking ? partial(typed) : ['nothing'];
  }
  // Of values that differ in case, one that keeps what was typed gives their common part its letters.
  const keepsWord = wouldLoseWord(answer, typed);
  const common = keepsWord
    ? typed
    : commonPrefix([...values.filter((value) => value.startsWith(typed)), ...values], caseBlind);
  // Also when asked to list: after a TAB that found nothing, readline inserts a lone entry.
  if (values.length === 1 && !keepsWord && !staysOpen(common)) return ['', finished(common)];
  if (attempt === Attempt.cycle || attempt === Attempt.insertAll || namedFacts(facts).editor === 'other') {
    return [values.every(staysOpen) ? 'nospace' : '', ...values.map(finished)];
  }
  if (attempt === Attempt.insert) return partial(common);
  // It may be about to insert any entry, so none may hold a description: that is a script's body, and Enter runs it.
  if (attempt === Attempt.unknown) {
    const entries = values.map((value) => replaced.becomes(value));
    return values.length === 1 ? partial(common) : ['', ...entries, ...(keepsWord ? [' '] : [])];
  }

  const rows = listedRows(candidates, common, Number(columns) || 80);
  if (attempt === Attempt.list) {
    return values.length === 1 ? loneOpenValue(replaced, common, rows) : ['', ...rows, ...(answer.hints ?? [])];
  }
  // What is left lists and inserts at once, so the rows' common part must be right to insert.
  if (rows.length > 1 && commonPrefix(rows, caseBlind) === replaced.becomes(common)) return ['', ...rows];
  if (common !== typed) return ['nospace', replaced.becomes(common)];
  return ['', ...rows, rows.some((row) => row.startsWith(' ')) ? '\u00a0' : ' '];
}

/** Readline would close an open quote after a lone entry, and a second row keeps it from inserting any. */
function loneOpenValue(replaced: ReplacedText, value: string, rows: string[]): string[] {
  return replaced.quoteMark ? ['', ...rows, ' '] : ['nospace', replaced.becomes(value)];
}

/** Readline makes every column as wide as the widest row, so one wide row gives each description a line of its own. */
function listedRows(candidates: Candidate[], common: string, columns: number): string[] {
  const rows = menuRows(
    candidates.map((candidate) => withoutDirectory(candidate, common)),
    columns,
  );
  const described = candidates.some(({ description }) => description);
  return described ? rows.with(0, (rows[0] ?? '').padEnd(columns / 2)) : rows;
}

/** As bash lists its own files: without the directory that they share. */
function withoutDirectory(candidate: Candidate, common: string): Candidate {
  if (candidate.group !== 'files') return candidate;
  const shared = common.slice(0, candidate.value.length - 1).lastIndexOf('/') + 1;
  return { ...candidate, value: candidate.value.slice(shared) };
}

/**
 * `files` or `nothing`, then `action<TAB>word<TAB>description` lines, where ble.sh's action `word` adds a space and
 * `plain` does not. `loose-` marks those that only its loose matching may take.
 */
function bleLines(answer: Answer, { words }: ShellLine, caseBlind: boolean): string[] {
  const { head, value: typed } = splitAttachedValue(words.at(-1) ?? '');
  const fold = (text: string): string => (caseBlind ? text.toLowerCase() : text);
  const lines = inMenuOrder(answer).map(({ value, description = '' }) => {
    const action = answer.noSpace || endsOpen(value) ? 'plain' : 'word';
    return `${fold(value).startsWith(fold(typed)) ? '' : 'loose-'}${action}\t${head}${value}\t${description}`;
  });
  return [answer.files ? 'files' : 'nothing', ...lines];
}
