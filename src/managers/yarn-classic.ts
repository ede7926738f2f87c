import { join } from 'node:path';
import type { Context } from '../base/context.js';
import type { Parsed } from '../spec/parse.js';
import { yarnDataDirectory, yarnGlobalDirectory } from './global-places.js';
import type { LauncherLine, Manager, Scope } from './manager.js';
import { yarnDirectory } from './scope-settings.js';
import { chosenScope, directoryOption, ownScope, workspaceAt } from './scope.js';
import { YARN_CLASSIC, YARN_CLASSIC_CONFIG } from './specs/yarn-classic.js';
import { toolsInProject } from './toolboxes.js';
import { lineInWorkspace } from './yarn.js';

export const manager: Manager = {
  layout: 'npm',
  client: 'yarn1',
  tools: toolsInProject('npm'),
  settings: YARN_CLASSIC_CONFIG,
  specFor: () => YARN_CLASSIC,
  findScope,
  redirect: (parsed, line, context) => lineInWorkspace(parsed, line, 'npm', context),
  forward(words) {
    // Yarn 1 drops the first `--`, and takes the flags before it for its own.
    const separator = words.indexOf('--');
    return words.filter((word, at) => at > separator || !word.startsWith('-'));
  },
  everyday: 'add audit create global init install outdated publish remove run upgrade why workspace'.split(' '),
  globalDirectories: ({ env }) => [yarnGlobalDirectory(env)],
  linkDirectory: ({ env }) => join(yarnDataDirectory(env), 'link'),
};

async function findScope(parsed: Parsed, line: LauncherLine, context: Context): Promise<Scope> {
  const directory = directoryOption(parsed, line, '--cwd') ?? yarnDirectory(line.cwd, parsed.path[1]?.name) ?? line.cwd;
  if (line.packages) return chosenScope(directory, line.packages, context);
  if (parsed.path[1]?.name === 'workspaces') {
    return chosenScope(directory, (await workspaceAt(directory, 'npm', context))?.members ?? [], context);
  }
  const own = await ownScope(directory, 'npm', context);
  return parsed.command.name === 'exec' ? own : { ...own, toolCwd: own.packages[0]?.directory };
}
