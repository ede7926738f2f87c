import { posix, resolve } from 'node:path';
import type { Context } from '../../base/context.js';
import { objectId } from '../../base/object-id.js';
import { ScanCache } from '../../project/scan.js';
import type { PathsSource } from '../../spec/overlay.js';
import { fits, listOf } from '../patterns.js';
import type { RawValue } from './finding.js';
import { walk } from './walk.js';

const MAX_DIRECTORIES = 1000;
/** More than a menu's worth are offered one directory at a time, as the shell would. */
const MAX_WHOLE_PATHS = 40;

const scans = new ScanCache<string[]>(30);

/** The files below the typed directory that fit. A pattern with a slash is held against the whole path, from `/`. */
export async function pathsFitting(source: PathsSource, typed: string, context: Context): Promise<RawValue[]> {
  if (/^[~/]/.test(typed) || context.inSeveralDirectories) return [];
  const parent = typed.slice(0, typed.lastIndexOf('/') + 1);
  const root = resolve(context.cwd, parent);
  const all = await scans.get(`${objectId(source)}:${root}:${parent}`, context.inDaemon, (inputs) => {
    const ofPaths = listOf(source.paths).filter((pattern) => pattern.includes('/'));
    const ofNames = listOf(source.paths).filter((pattern) => !pattern.includes('/'));
    const { files, unread } = walk(root, inputs, MAX_DIRECTORIES);
    const fitting = files.filter((file) => fits(ofNames, posix.basename(file)) || fits(ofPaths, `/${parent}${file}`));
    return [...fitting, ...unread];
  });
  const begun = all.filter((path) => path.startsWith(typed.slice(parent.length)));
  const isShort = begun.length <= MAX_WHOLE_PATHS && !begun.at(-1)?.endsWith('/');
  const offered = isShort ? begun : new Set(begun.map((path) => path.slice(0, path.indexOf('/') + 1) || path));
  return [...offered].map((path) => ({ name: parent + path }));
}
