import { dirname, join } from 'node:path';
import { resolveCode } from '../../project/find-package.js';
import { namesInPackage } from '../../project/package-files.js';
import { type Candidate, matching } from '../../spec/answer.js';
import { CodeFile } from '../evidence/source.js';
import { help } from './help.js';
import { matchIf, type Protocol } from './protocol.js';

const LIBRARY = '@reliverse/rempts-core';

/** Its help leaves out nested commands, which are the files `cmds/<path>/cmd.js` beside the entry. */
export const rempts: Protocol = {
  name: 'rempts',
  kind: 'probe',
  detect: (evidence) =>
    matchIf(evidence.dependsOn(LIBRARY) && evidence.uses(LIBRARY, '[rempts]'), 'it is built with Rempts'),
  async complete(query, words, options) {
    const answer = await help.complete(query, words, options);
    const path = words.slice(0, -1);
    if (!path.every((word) => /^\w[\w-]*$/.test(word))) return answer;
    const commands = commandsIn(join(dirname(query.tool.archivedFile ?? query.tool.target), 'cmds', ...path));
    if (commands.length === 0) return answer;
    return {
      files: false,
      ...answer,
      // The Spec lacks the nested commands.
      spec: undefined,
      candidates: matching([...(answer?.candidates ?? []), ...commands], words.at(-1) ?? ''),
    };
  },
};

function commandsIn(directory: string): Candidate[] {
  return namesInPackage(directory).flatMap((value) => {
    const file = resolveCode(join(directory, value, 'cmd'));
    if (!file) return [];
    const description = /description: *(["'`])(.{1,200}?)\1/.exec(new CodeFile(file, undefined, false).text)?.[2];
    return [{ value, description, group: 'commands' }];
  });
}
