import { parseItem } from '../../spec/wire.js';
import { linesOf, listAnswer, liveProtocol } from './live-protocol.js';
import { matchIf, type Protocol } from './protocol.js';
import type { Wire } from './wire.js';

const FILES = '__tabtab_complete_files__';

export const tabtab: Protocol = tabtabProtocol('tabtab', 'tabtab', 'completion');
export const pnpmTabtab: Protocol = tabtabProtocol('pnpm-tabtab', '@pnpm/tabtab', 'completion-server');

/** The library only reads the request and prints the reply. The tool itself must route `command` to it. */
function tabtabProtocol(name: Protocol['name'], library: string, command: string): Protocol {
  return liveProtocol(name, wireOf(command), (evidence) => {
    const trust = evidence.dependsOn(library) && evidence.uses(library, 'parseEnv: You must');
    const isRouted = trust && evidence.quotes(command);
    return matchIf(isRouted ? trust : trust && 'hinted', `it uses ${library}`);
  });
}

function wireOf(command: string): Wire {
  return {
    request(words, { tool }) {
      // It splits the line on spaces and knows no quotes.
      const line = [tool.name, ...words].map((word) => word.replaceAll(' ', '_')).join(' ');
      return {
        args: [command, '--', tool.name, ...words],
        env: { SHELL: 'fish', COMP_LINE: line, COMP_POINT: String(line.length), COMP_CWORD: String(words.length) },
      };
    },
    parse(stdout) {
      const items = linesOf(stdout).map(parseItem);
      const candidates = items.filter(({ value }) => value !== FILES);
      const answer = listAnswer(candidates);
      return answer && candidates.length < items.length ? { ...answer, files: {} } : answer;
    },
    silentOnFiles: true,
  };
}
