import { dirname } from 'node:path';
import { findWorkspaceFile } from '../../project/workspace.js';
import type { Asker } from '../../registry/manager-settings.js';
import type { ManagerQuery } from './source.js';

/** What decides which registry this line would use. */
export async function describeAsker({ scope, manager, parsed, context }: ManagerQuery): Promise<Asker> {
  const root = await findWorkspaceFile(scope.directory, manager.layout);
  const own = scope.chosen ? undefined : scope.packages[0]?.directory;
  const directories = new Set([...(root === undefined ? [] : [dirname(root)]), own ?? scope.directory]);
  const registry = parsed.options.findLast(({ name }) => name === '--registry')?.values[0];
  return { client: manager.client ?? manager.layout, directories: [...directories], registry, env: context.env };
}
