import type { Evidence } from '../evidence/evidence.js';
import { linesOf, listAnswer, liveProtocol, parseZshItem, withoutUnaskedFlags } from './live-protocol.js';
import { matchIf, type Protocol } from './protocol.js';
import type { Wire } from './wire.js';

const wire: Wire = {
  // SHELL picks the format that has descriptions in every version. After one dash, short flags are spelled right.
  request: (words, { tool }) => ({
    args: ['--get-yargs-completions', tool.name, ...(words.at(-1) === '--' ? words.with(-1, '-') : words)],
    env: { SHELL: '/bin/zsh' },
  }),
  parse(stdout, words) {
    const items = linesOf(stdout).map(parseZshItem);
    const candidates = items.filter(({ value }) => value !== '$0');
    return listAnswer(withoutUnaskedFlags(candidates, words));
  },
  silentOnFiles: true,
};

/** Every yargs tool answers, but one that does not expect the request may carry on and do its work afterwards. */
export const yargs: Protocol = liveProtocol('yargs', wire, (evidence) =>
  matchIf(
    evidence.dependsOn('yargs') && turnsOnCompletion(evidence) && evidence.uses('yargs', 'get-yargs-completions'),
    "it turns on yargs's completion",
  ),
);

/** The parser is set up close to the entry. Most tools never call this, and reading all their code to know is slow. */
function turnsOnCompletion(evidence: Evidence): boolean {
  return evidence.find('near', (source) => !source.borrowed && source.holds('.completion(')) !== undefined;
}
