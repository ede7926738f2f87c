import { dirname } from 'node:path';
import { findWorkspaceFile } from '../../project/workspace.js';
import type { Asker } from '../../registry/manager-settings.js';
import type { Query } from './source.js';

/** What decides which registry this line would use. */
export async function askerOf({ scope, manager, parsed, context }: Query): Promise<Asker> {
  const root = await findWorkspaceFile(scope.directory, manager.layout);
  const own = scope.chosen ? undefined : scope.packages[0]?.directory;
  const directories = new Set([...(root === undefined ? [] : [dirname(root)]), own ?? scope.directory]);
  const registry = parsed.options.findLast(({ name }) => name === '--registry')?.values[0];
  return { client: manager.client ?? manager.layout, directories: [...directories], registry, env: context.env };
}
