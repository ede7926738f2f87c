import { findWorkspace } from '../../project/workspace.js';
import type { Asker } from '../../registry/clients/client.js';
import type { ManagerQuery } from './source.js';

/** What decides which registry this line would use. */
export async function describeAsker({ scope, manager, parsed, context }: ManagerQuery): Promise<Asker> {
  const directory = (scope.chosen ? undefined : scope.packages[0]?.directory) ?? scope.directory;
  const workspace = await findWorkspace(directory, context, manager.layout);
  // To pnpm, everything below the workspace's root belongs to it.
  const belongs = manager.layout === 'pnpm' || workspace?.members.some((member) => member.directory === directory);
  const flags = parsed.options.map(({ name, values: [value = 'true'] }) => [
    name.replace(/^--(?:config\.)?/, ''),
    value,
  ]);
  return {
    client: manager.client ?? manager.layout,
    // Yarn 2+ also reads the settings in a plain folder of the package.
    directory: manager.layout === 'berry' && !scope.chosen ? scope.directory : directory,
    root: (belongs && workspace?.root) || directory,
    flags: Object.fromEntries(flags),
    env: context.env,
  };
}
