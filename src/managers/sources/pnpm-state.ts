// What pnpm has written down about a project: its patches, and the build scripts that it held back.
import { dirname, join, relative, sep } from 'node:path';
import { type Fields, fieldsOf, readDataFile, stringsOf, textOf } from '../../project/data-file.js';
import { installedIn } from '../../project/installed.js';
import { findWorkspaceFile } from '../../project/workspace.js';
import { splitVersion } from '../../registry/names.js';
import { matching } from '../../spec/answer.js';
import { isGlobal } from './is-global.js';
import type { ManagerQuery, NameSource } from './source.js';

export const PNPM_STATE_SOURCES: Record<string, NameSource> = {
  async patched(query) {
    const root = await findRoot(query);
    const [manifest, settings] = [await fieldsIn(root, 'package.json'), await fieldsIn(root, 'pnpm-workspace.yaml')];
    const patches = {
      ...fieldsOf(fieldsOf(manifest.pnpm).patchedDependencies),
      ...fieldsOf(settings.patchedDependencies),
    };
    return {
      candidates: Object.entries(patches).map(([value, file]) => ({
        value,
        description: textOf(file),
        group: 'patches',
      })),
    };
  },

  /** The copies that `pnpm patch` has unpacked. With `--edit-dir` one may be anywhere. */
  async 'patch-directory'(query) {
    const unpacked = join(await findRoot(query), 'node_modules/.pnpm_patches');
    const paths = installedIn(unpacked).map((name) => relative(query.scope.directory, join(unpacked, name)));
    const all = paths.map((path) => ({ value: path.replaceAll(sep, '/'), group: 'patches' }));
    const candidates = matching(all, query.prefix);
    return { candidates, files: candidates.length === 0 && { directories: true } };
  },

  /** `!name` denies one. */
  async 'held-back-build'(query) {
    if (isGlobal(query)) return { candidates: [] };
    const { ignoredBuilds } = await fieldsIn(await findRoot(query), 'node_modules/.modules.yaml');
    const denial = query.prefix.startsWith('!') ? '!' : '';
    return {
      candidates: stringsOf(ignoredBuilds).map((id) => {
        const [name, version] = splitVersion(id);
        return { value: denial + name, description: version, group: 'dependencies' };
      }),
    };
  },
};

async function findRoot({ scope }: ManagerQuery): Promise<string> {
  const file = await findWorkspaceFile(scope.directory, 'pnpm');
  return file ? dirname(file) : (scope.packages[0]?.directory ?? scope.directory);
}

async function fieldsIn(root: string, file: string): Promise<Fields> {
  return (await readDataFile(join(root, file)))?.fields ?? {};
}
