import type { Candidate } from '../../spec/answer.js';
import { linesOf, listAnswer, liveProtocol, withoutUnaskedFlags } from './live-protocol.js';
import { matchIf, type Protocol } from './protocol.js';
import type { Wire } from './wire.js';
import { kindOfLastWord } from './word-kind.js';

const MARKER = 'github.com/urfave/cli/v3';

const wire: Wire = {
  request(words, { binary }) {
    const finished = words.slice(0, -1);
    // After `--` the library takes the request for an argument, and runs the command.
    if (finished.includes('--')) return undefined;
    const last = kindOfLastWord(words) === 'flag' ? ['-'] : [];
    return { file: binary, args: [...finished, ...last, '--generate-shell-completion'], env: { SHELL: '/bin/zsh' } };
  },
  parse: (stdout, words) => listAnswer(withoutUnaskedFlags(linesOf(stdout).map(parseItem), words)),
  silentOnFiles: true,
};

/** Completion is a setting that the binary does not show, so it is always tried in the scratch room first. */
export const urfave: Protocol = liveProtocol('urfave', wire, (evidence) =>
  matchIf(
    (evidence.binaryHolds(MARKER) || evidence.handWritten().includes(MARKER)) && 'hinted',
    'it is built with urfave/cli',
  ),
);

/** `name:description`, with nothing escaped. */
function parseItem(line: string): Candidate {
  const [value = '', ...rest] = line.split(':');
  return { value, description: rest.join(':') };
}
