import { basename, dirname, resolve } from 'node:path';
import type { Context } from '../base/context.js';
import { denoMembers, denoPackageAt, denoPackagesAbove, isDenoWorkspaceRoot } from '../project/deno-tasks.js';
import type { Package } from '../project/manifest.js';
import { type Parsed, valuesOf } from '../spec/parse.js';
import type { LauncherLine, Manager, Scope } from './manager.js';
import { chosenScope, isOn, noteProblems } from './scope.js';
import { DENO } from './specs/deno.js';
import { TOOLS_ABOVE } from './toolboxes.js';

/** Only `deno task`. Every other word is for the completer that `deno` has already. */
export const manager: Manager = {
  layout: 'npm',
  tools: TOOLS_ABOVE,
  specFor: () => DENO,
  knows: ({ parsed }) => parsed.command.name === 'task' && !isOn(parsed, '--eval'),
  findScope,
};

async function findScope(parsed: Parsed, { cwd }: LauncherLine, context: Context): Promise<Scope> {
  const typed = valuesOf(parsed, '--config').at(-1);
  const config = typed === undefined ? undefined : resolve(cwd, typed);
  const above = config
    ? [await denoPackageAt(dirname(config), config)].filter((one) => one !== undefined)
    : await denoPackagesAbove(cwd);
  const [own] = above;
  const root = above.find(isDenoWorkspaceRoot);
  const members = root ? await denoMembers(root) : [];
  noteProblems(
    [...new Set([own, root, ...members])].filter((one) => one !== undefined),
    context,
  );

  const filter = valuesOf(parsed, '--filter').at(-1);
  if (root && (filter !== undefined || isOn(parsed, '--recursive') || isOn(parsed, '--members'))) {
    const all = filter !== undefined || isOn(parsed, '--members') ? members : [root, ...members];
    return {
      ...chosenScope(
        cwd,
        all.filter((one) => fits(filter ?? '*', one)),
        context,
      ),
      members,
    };
  }
  // A member can run the tasks of its workspace's root too.
  const isMember = members.some(({ directory }) => directory === own?.directory);
  return { directory: cwd, packages: own ? [own] : [], members, inherited: root && isMember ? root : undefined };
}

/** By name, with or without its scope, or by folder. `*` stands for any text. */
function fits(filter: string, { name = '', directory }: Package): boolean {
  const pattern = new RegExp(`^${filter.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`);
  return [name, basename(name), basename(directory)].some((one) => pattern.test(one));
}
