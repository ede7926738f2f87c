import { posix, resolve } from 'node:path';
import type { Context } from '../../base/context.js';
import { entriesOf } from '../../base/directories.js';
import { ScanCache } from '../../project/scan.js';
import type { PathsSource } from '../../spec/overlay.js';
import { fits, listOf } from '../patterns.js';
import type { RawValue } from './finding.js';
import { type SourceQuery, wordTest } from './query.js';
import { isEntered, type Tree, walk } from './walk.js';

export const MAX_DIRECTORIES = 5000;
/** More than a menu's worth are offered one directory at a time, as the shell would. */
const MAX_WHOLE_PATHS = 40;

const scans = new ScanCache<Tree>("the project's files");

/** The files below the typed directory that fit. A pattern with a slash is held against the whole path, from `/`. */
export async function pathsFitting(
  source: PathsSource,
  query: SourceQuery,
  findWhole: () => Promise<Tree> = () => treeAt('', source, query.context),
): Promise<RawValue[]> {
  const { typed, context, inner } = query;
  if (/^[~/]/.test(typed) || context.inSeveralDirectories || !(inner || mayStartPath(typed, context.cwd))) return [];
  const whole = await findWhole();
  if (inner) return whole.files.filter(wordTest(query)).map((name) => ({ name }));
  const parent = typed.slice(0, typed.lastIndexOf('/') + 1);
  const isInWhole = !whole.unread.some((path) => parent.startsWith(path)) && isEntered(parent, context.cwd);
  const { files, unread } = isInWhole ? whole : await treeAt(parent, source, context);
  const isBegun = (path: string): boolean => path.startsWith(typed);
  const begun = [...files.filter(isBegun), ...unread.filter(isBegun)];
  const isShort = begun.length <= MAX_WHOLE_PATHS && !begun.at(-1)?.endsWith('/');
  const nextLevel = (path: string): string => path.slice(0, path.indexOf('/', parent.length) + 1) || path;
  return [...(isShort ? begun : new Set(begun.map(nextLevel)))].map((name) => ({ name }));
}

/** A word that starts no name in the directory, as a subcommand seldom does, needs no walk of the project. */
function mayStartPath(typed: string, cwd: string): boolean {
  return typed === '' || typed.includes('/') || entriesOf(cwd).some(({ name }) => name.startsWith(typed));
}

/** Tests a path from the request's directory. */
export function pathMatcher(patterns: PathsSource['paths']): (path: string) => boolean {
  const ofPaths = listOf(patterns).filter((pattern) => pattern.includes('/'));
  const ofNames = listOf(patterns).filter((pattern) => !pattern.includes('/'));
  return (path) => fits(ofNames, posix.basename(path)) || fits(ofPaths, `/${path}`);
}

/** With every path starting from the request's directory. */
function treeAt(parent: string, source: PathsSource, context: Context): Promise<Tree> {
  const root = resolve(context.cwd, parent);
  return scans.get(`${listOf(source.paths).join()}:${root}:${parent}`, context, async (inputs, run) => {
    const isWanted = pathMatcher(source.paths);
    const keeps = (file: string): boolean => isWanted(parent + file);
    const fromHere = ({ files, unread }: Tree): Tree => ({
      files: files.map((path) => parent + path),
      unread: unread.map((path) => parent + path),
    });
    const whenLate = (soFar: () => Tree): void => run.whenLate(() => fromHere(soFar()));
    return fromHere(await walk(root, inputs, { maxDirectories: MAX_DIRECTORIES, keeps, whenLate }));
  });
}
