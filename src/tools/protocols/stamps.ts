import { join, sep } from 'node:path';
import { entriesOf, upwardFrom } from '../../base/directories.js';
import { cachedByStamp, EXPANSION, stampOf, stampsOf, statOf } from '../../base/stamp.js';
import { hashOf } from '../../cache/store.js';
import { readBytes } from '../../project/bytes.js';
import { installedIn } from '../../project/installed.js';
import { projectNode } from '../../project/project-node.js';
import type { Tool } from '../../project/tool.js';
import { canConfine, type ToolQuery } from '../run/query.js';

/** `hardhat.config.js`, `.eslintrc`, `gulpfile.mjs`, `angular.json`, `package.json` */
const CONFIG_NAME = /config\.\w+$|rc(?:\.\w+)?$|file\.\w+$|\.(?:json[c5]?|ya?ml|toml)$/;
const MAX_CONFIG_FILES = 64;
/** The directory itself, and what each manager writes into it when an install ends. */
const INSTALL_RECORDS = ['', '.package-lock.json', '.modules.yaml', '.yarn-state.yml', '.yarn-integrity'];
/** Where each manager lists the versions that it installed, from `node_modules`. */
const VERSION_RECORDS = ['.package-lock.json', '.pnpm/lock.yaml', '.yarn-state.yml', '.yarn-integrity', '../bun.lock'];
const MAX_HASHED_BYTES = 512 * 1024;

/** Changes with the config files from the user's directory up to its package, and with any of `watch`. */
export function projectStamp({ context }: ToolQuery, watch: string[] = []): string {
  const paths: string[] = [];
  for (const directory of upwardFrom(context.cwd)) {
    const names = entriesOf(directory).flatMap((entry) =>
      !entry.isDirectory() && CONFIG_NAME.test(entry.name) ? entry.name : [],
    );
    paths.push(...names.slice(0, MAX_CONFIG_FILES).map((name) => join(directory, name)));
    if (names.includes('package.json')) break;
  }
  return hashOf(JSON.stringify(stampsOf([...watch, ...paths])));
}

/** Changes with whatever could mend a tool that failed: its Node, its copy, an install going on, confinement, or its time limit. */
export async function runtimeStamp(query: ToolQuery): Promise<string> {
  const { tool, context } = query;
  const { file } = await projectNode(tool, context);
  const installs = [...upwardFrom(tool.target)].filter((directory) => directory.endsWith(`${sep}node_modules`));
  const records = installs.flatMap((directory) => INSTALL_RECORDS.map((name) => join(directory, name)));
  // Under Plug'n'Play the arguments name the map of the install.
  const paths = [file, tool.target, ...records, ...(tool.nodeArguments ?? [])];
  return hashOf(JSON.stringify([stampsOf(paths), await canConfine(query), context.settings.toolMs]));
}

/** Changes with the names in a `node_modules` and its scopes, and not with the time at which they were put there. */
const namesInInstall = cachedByStamp((modules) => hashOf(installedIn(modules).sort().join()), EXPANSION.none);

/** A large record counts by its stamp, which costs only the sharing of answers with other projects. */
const digestOfRecord = cachedByStamp((path) => {
  const size = statOf(path)?.size ?? 0;
  return size > MAX_HASHED_BYTES ? stampOf(path) : hashOf(readBytes(path, 0, size).toString('latin1'));
}, EXPANSION.none);

/** The same for two projects that have the same versions of the same packages. */
export function installFingerprint({ path, target, owner }: Tool): string {
  const installs = new Set([path, target].flatMap((one) => /^.*?[/\\]node_modules(?=[/\\])/.exec(one) ?? []));
  const parts = [...installs].map((modules) => [
    namesInInstall(modules),
    VERSION_RECORDS.map((name) => digestOfRecord(join(modules, name))),
  ]);
  return JSON.stringify([parts, owner?.pnp && digestOfRecord(owner.pnp.hook)]);
}
