import insertScript from '../../shell/zsh/insert.zsh?raw';
import programScript from '../../shell/zsh/program.zsh?raw';
import registerScript from '../../shell/zsh/register.zsh?raw';
import setupScript from '../../shell/zsh/setup.zsh?raw';
import { type Answer, type Candidate, endsOpen, splitAttachedValue } from '../spec/answer.js';
import { splitLine } from './line.js';
import { inGroups, menuRows } from './menu.js';
import { quotePosix } from './quote.js';
import type { Shell } from './shell.js';
import { fillTemplate, inNamespace, setupTextFrom } from './template.js';

/**
 * Facts: `COLUMNS`. Reply: `files` or `nothing` for when there is no candidate, a line of hints, then batches. A batch
 * is `<count> <space|nospace> <rows|grid> <group>`, that many values, and as many rows to show. zsh does the quoting.
 */
export const zsh: Shell = {
  name: 'zsh',
  matchesLoosely: true,
  split: (line) => splitLine(line, 'posix'),
  format(answer, line, [columns]) {
    const { head } = splitAttachedValue(line.words.at(-1) ?? '');
    const batches = [...inGroups(answer)].map(([group, members]) =>
      formatGroup(group, members, answer, head, Number(columns) || 80),
    );
    return `${answer.files ? 'files' : 'nothing'}\n${answer.hints?.join(' ') ?? ''}\n${batches.join('')}`;
  },
  setupText: setupTextFrom(`${setupScript}${registerScript}## End of tab's completion.\n`, quotePosix),
  programScript: ({ name, command = [] }) =>
    fillTemplate(inNamespace(programScript + insertScript + registerScript, name), {
      COMMANDS: quotePosix(name),
      COMMAND: command.map(quotePosix).join(' '),
    }),
};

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
