import { isAbsolute } from 'node:path';
import insertScript from '../../shell/zsh/insert.zsh?raw';
import programScript from '../../shell/zsh/program.zsh?raw';
import registerScript from '../../shell/zsh/register.zsh?raw';
import setupScript from '../../shell/zsh/setup.zsh?raw';
import { type Answer, type Candidate, endsOpen, splitAttachedValue } from '../spec/answer.js';
import { printableLine } from '../spec/printable.js';
import { namedFacts } from './facts.js';
import { patternsForShell } from './files.js';
import { splitterFor } from './line.js';
import { inGroups, menuRows } from './menu.js';
import { quotePosix } from './quote.js';
import { wouldLoseWord } from './readline.js';
import type { Shell } from './shell.js';
import { fillTemplate, inNamespace, setupTextFrom, shieldZsh } from './template.js';

/** Saved in fpath, a script is itself the completion function. */
const IN_FPATH = '(( ! ${+compstate} )) || _tab_complete\n';

/**
 * Facts: `COLUMNS`. Reply: a verdict, a line of hints, then batches. The verdict is `nothing`, `files` for when no
 * candidate matches, `other` for another completer's word, or `paths<TAB>globs<TAB>directory` beside the candidates. For
 * candidates that replace the word it is `replace`, or `list` if their common start would lose what was typed.
 * A batch is `<count> <space|nospace> <rows|grid> <group>`, that many values, and as many rows to show. zsh does the quoting.
 */
export const zsh: Shell = {
  name: 'zsh',
  matchesLoosely: () => true,
  listsFiles: (filter, { rawWord }) =>
    patternsForShell(filter, rawWord) !== undefined &&
    (filter.within === undefined || (isAbsolute(filter.within) && printableLine(filter.within) === filter.within)),
  // Without compinit the script sends no edition.
  findsFiles: ({ edition }) => (edition !== undefined ? 'inside words' : 'as whole words'),
  split: splitterFor('posix'),
  format(answer, line, facts) {
    const { head, value: typed } = splitAttachedValue(line.words.at(-1) ?? '');
    const batches = [...inGroups(answer)].map(([group, members]) =>
      formatGroup(group, members, answer, head, Number(facts[0]) || 80),
    );
    const verdict = answer.notOurs && namedFacts(facts).edition ? 'other' : verdictOn(answer, typed);
    return `${verdict}\n${answer.hints?.join(' ') ?? ''}\n${batches.join('')}`;
  },
  setupText: setupTextFrom(shieldZsh(setupScript), quotePosix),
  programScript({ name, command = [] }) {
    const script = `#compdef __COMMANDS__\n${shieldZsh(insertScript + registerScript + programScript)}${IN_FPATH}`;
    return fillTemplate(inNamespace(script, name), {
      COMMANDS: quotePosix(name),
      COMMAND: command.map(quotePosix).join(' '),
    });
  },
};

function verdictOn(answer: Answer, typed: string): string {
  const { files, replacesWord } = answer;
  if (replacesWord) return wouldLoseWord(answer, typed) ? 'list' : 'replace';
  if (typeof files === 'boolean') return files ? 'files' : 'nothing';
  const patterns = patternsForShell(files, '') ?? [];
  // A pattern such as `*rc` is there to find dot files too.
  const qualifier = files.patterns ? '(D-.)' : '(-.)';
  const globs = patterns.includes('*') ? '*' : patterns.map((pattern) => pattern + qualifier).join(' ');
  return ['paths', globs, files.within ?? ''].join('\t');
}

function formatGroup(group: string, members: Candidate[], answer: Answer, head: string, columns: number): string {
  const layout = members.some(({ description }) => description) ? 'rows' : 'grid';
  const rows = menuRows(members, columns);
  const batches = { space: { values: '', rows: '', count: 0 }, nospace: { values: '', rows: '', count: 0 } };
  members.forEach(({ value }, index) => {
    const batch = answer.noSpace || endsOpen(value) ? batches.nospace : batches.space;
    batch.values += `${head}${value}\n`;
    batch.rows += `${rows[index]}\n`;
    batch.count++;
  });
  return Object.entries(batches)
    .filter(([, { count }]) => count > 0)
    .map(([spacing, batch]) => `${batch.count} ${spacing} ${layout} ${group}\n${batch.values}${batch.rows}`)
    .join('');
}
