import { createHash, type Hash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { entriesOf, isWithin } from '../base/directories.js';
import { type Stamps, statOf } from '../base/stamp.js';
import { glanceAt } from '../project/bytes.js';
import { fieldsOf } from '../project/data-file.js';
import { findPackage } from '../project/find-package.js';
import { isProjectsOwn } from '../project/owners.js';
import type { OwningPackage, Tool } from '../project/tool.js';

const KIB = 1024;
/** A larger file counts by its size and its two ends. An archive's end lists a checksum for each file in it. */
const WHOLE_FILE_BYTES = 1024 * KIB;
/** The first TAB waits for this, so a large package's further files count by their sizes, and the rest not at all. */
const PACKAGE_BUDGET = { bytes: 512 * KIB, entries: 400 };
const NEVER_RUN = /\.(?:d\.[cm]?ts|map|md)$|^node_modules$/;

/**
 * Names a tool by what it consists of, so that the same version in another project shares its cache. `watched` are the
 * files that were read as evidence, and `watch` adds to them.
 */
export function identityOf(tool: Tool, watched: Stamps, watch: (path: string) => void): string {
  const { name, target, owner } = tool;
  const hash = createHash('sha256').update(JSON.stringify([name, owner?.name, owner?.version]));
  // A workspace's own tool imports its siblings, which differ between worktrees, so it is tied to its place.
  if (!owner || isProjectsOwn(tool)) hash.update(JSON.stringify([target, watched]));
  else {
    for (const path of Object.keys(watched)) addFile(hash, path, statOf(path));
    if (isWithin(target, owner.directory)) addPackage(hash, owner.directory);
    for (const peer of drivenPeers(owner)) hash.update(`${peer}@${findPackage(peer, owner, watch)?.version}`);
  }
  return hash.digest('hex').slice(0, 32);
}

/** A patch may change a file that the evidence never reached. */
function addPackage(hash: Hash, root: string): void {
  const left = { ...PACKAGE_BUDGET };
  const directories = [''];
  for (const directory of directories) {
    const entries = entriesOf(root + directory).filter(({ name }) => !NEVER_RUN.test(name));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (left.entries-- === 0) return;
      const inPackage = `${directory}/${entry.name}`;
      if (entry.isDirectory()) {
        directories.push(inPackage);
        continue;
      }
      const stats = statOf(root + inPackage);
      const size = stats?.size ?? 0;
      hash.update(`${inPackage}:${size}`);
      if (size > left.bytes) continue;
      left.bytes -= size;
      addFile(hash, root + inPackage, stats);
    }
  }
}

function addFile(hash: Hash, path: string, stats: Stats | undefined): void {
  if (!stats?.isFile()) return;
  const { size } = stats;
  const end = WHOLE_FILE_BYTES / 2;
  hash.update(`${size}:`);
  if (size <= WHOLE_FILE_BYTES) hash.update(glanceAt(path, 0, size));
  else hash.update(glanceAt(path, 0, end)).update(glanceAt(path, size - end, end));
}

/**
 * The peers that the project picks and that shape the help: webpack-cli lists the flags of `webpack`, and those of
 * `webpack-dev-server` if it is there. Vite's optional `sass` changes nothing.
 */
function drivenPeers({ name, manifest }: OwningPackage): string[] {
  const familyOf = (one: string): string | undefined => /[a-z\d]+/i.exec(one)?.[0];
  const isOptional = (peer: string): boolean =>
    fieldsOf(fieldsOf(manifest.peerDependenciesMeta)[peer]).optional === true;
  return Object.keys(fieldsOf(manifest.peerDependencies)).filter(
    (peer) => !isOptional(peer) || (name.endsWith('-cli') && familyOf(peer) === familyOf(name)),
  );
}
