import insertScript from '../../shell/fish/insert.fish?raw';
import programScript from '../../shell/fish/program.fish?raw';
import setupScript from '../../shell/fish/setup.fish?raw';
import { splitAttachedValue } from '../spec/answer.js';
import { splitLine } from './line.js';
import { inMenuOrder } from './menu.js';
import { quoteFish } from './quote.js';
import type { Shell } from './shell.js';
import { fillTemplate, inNamespace, setupTextFrom } from './template.js';

/** fish puts no space after these. */
const OPEN_ENDING = /[/=@:.,-]$/;

/** No facts. Reply: `files` or `words`, then `value<TAB>description` lines. fish does the quoting. */
export const fish: Shell = {
  name: 'fish',
  matchesLoosely: true,
  split: (line) => splitLine(line, 'fish'),
  format(answer, line) {
    const [first, second] = answer.candidates;
    if (!first) return answer.files ? 'files\n' : 'words\n';
    const { head } = splitAttachedValue(line.words.at(-1) ?? '');
    const lines = inMenuOrder(answer).map(
      ({ value, description }) => head + value + (description ? `\t${description}` : ''),
    );
    // fish has no way to ask for no space. With a longer twin, it inserts only what the two have in common.
    if (answer.noSpace && !second && !OPEN_ENDING.test(first.value)) lines.push(`${head}${first.value}.`);
    return `words\n${lines.join('\n')}\n`;
  },
  setupText: setupTextFrom(setupScript, quoteFish),
  programScript: ({ name, command = [] }) =>
    fillTemplate(inNamespace(programScript + insertScript, name), {
      NAME: quoteFish(name),
      COMMAND: command.map(quoteFish).join(' '),
    }),
};
