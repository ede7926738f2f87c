import { posix, resolve } from 'node:path';
import type { Context } from '../../base/context.js';
import { objectId } from '../../base/object-id.js';
import { ScanCache } from '../../project/scan.js';
import type { PathsSource } from '../../spec/overlay.js';
import { fits, listOf } from '../patterns.js';
import type { RawValue } from './finding.js';
import { isEntered, type Tree, walk } from './walk.js';

const MAX_DIRECTORIES = 5000;
/** More than a menu's worth are offered one directory at a time, as the shell would. */
const MAX_WHOLE_PATHS = 40;

const scans = new ScanCache<Tree>("the project's files");

/** The files below the typed directory that fit. A pattern with a slash is held against the whole path, from `/`. */
export async function pathsFitting(source: PathsSource, typed: string, context: Context): Promise<RawValue[]> {
  if (/^[~/]/.test(typed) || context.inSeveralDirectories) return [];
  const parent = typed.slice(0, typed.lastIndexOf('/') + 1);
  const whole = await treeAt('', source, context);
  const isInWhole = !whole.unread.some((path) => parent.startsWith(path)) && isEntered(parent, context.cwd);
  const { files, unread } = isInWhole ? whole : await treeAt(parent, source, context);
  const begun = [...files, ...unread].filter((path) => path.startsWith(typed));
  const isShort = begun.length <= MAX_WHOLE_PATHS && !begun.at(-1)?.endsWith('/');
  const nextLevel = (path: string): string => path.slice(0, path.indexOf('/', parent.length) + 1) || path;
  return [...(isShort ? begun : new Set(begun.map(nextLevel)))].map((name) => ({ name }));
}

/** With every path starting from the request's directory. */
function treeAt(parent: string, source: PathsSource, context: Context): Promise<Tree> {
  const root = resolve(context.cwd, parent);
  return scans.get(`${objectId(source)}:${root}:${parent}`, context, async (inputs, run) => {
    const ofPaths = listOf(source.paths).filter((pattern) => pattern.includes('/'));
    const ofNames = listOf(source.paths).filter((pattern) => !pattern.includes('/'));
    const keeps = (file: string): boolean => fits(ofNames, posix.basename(file)) || fits(ofPaths, `/${parent}${file}`);
    const fromHere = ({ files, unread }: Tree): Tree => ({
      files: files.map((path) => parent + path),
      unread: unread.map((path) => parent + path),
    });
    const whenLate = (soFar: () => Tree): void => run.whenLate(() => fromHere(soFar()));
    return fromHere(await walk(root, inputs, { maxDirectories: MAX_DIRECTORIES, keeps, whenLate }));
  });
}
