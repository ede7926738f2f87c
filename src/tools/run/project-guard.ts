// What a tool may not write while it answers its own protocol.
import { readlinkSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import type { Environment } from '../../base/context.js';
import { entriesOf, isWithin, realPathOf, upwardFrom } from '../../base/directories.js';
import { statOf } from '../../base/stamp.js';
import { homeDirectory } from '../../base/xdg.js';
import { readBytes } from '../../project/bytes.js';
import type { Tool } from '../../project/tool.js';
import type { ProjectGuarded } from './confine/sandbox.js';
import { cachesIn } from './module-caches.js';
import type { ToolQuery } from './query.js';
import { temporaryDirectories } from './scratch.js';

/** A directory with one of these is part of a project. */
const PROJECT_MARKS = ['package.json', '.git', 'pnpm-workspace.yaml', 'deno.json', 'deno.jsonc', 'node_modules'];
/** Each path outside the project costs a mount, or some rules of Landlock's. */
const MAX_OUTSIDE_PATHS = 50;
const MAX_SEARCHED_FOLDERS = 100;

/**
 * Read-only are the project, what its links lead to, the tool's own install, and any path among `args`, since a tool may
 * go on to run the typed command. The caches under `node_modules` stay writable.
 */
export function guardProject({ tool, context }: ToolQuery, args: string[]): ProjectGuarded {
  const { cwd, env } = context;
  const directories = projectAround(cwd, tool, env);
  const root = directories.at(-1) ?? cwd;
  const modules = modulesOf(directories);
  // The line may send the tool to another project than the shell is in, as `pnpm -C` does.
  const shellsRoot = env.PWD && env.PWD !== cwd ? projectAround(env.PWD, tool, env).filter(isMarked).at(-1) : undefined;
  const install = [...upwardFrom(tool.target)].findLast((above) => basename(above) === 'node_modules');
  const others = [shellsRoot, install ?? tool.owner?.directory, sharedGitDirectory(root)];
  const outside = [...pathsAmong(args, cwd), ...linkTargets(directories, env)].filter((path) => !isWithin(path, root));

  const all = new Set([
    root,
    ...modules,
    ...others.flatMap((path) => (path && realPathOf(path)) || []),
    ...outside.slice(0, MAX_OUTSIDE_PATHS),
  ]);
  const readOnly = [...all].filter((path) => ![...all].some((other) => other !== path && isWithin(path, other)));
  return { kind: 'project guarded', cwd, readOnly, writable: modules.flatMap(cachesIn) };
}

/** The real path of each `node_modules` that the tool may keep a cache in, nearest first. */
export function projectModules({ tool, context }: ToolQuery): string[] {
  return modulesOf(projectAround(context.cwd, tool, context.env));
}

function modulesOf(directories: string[]): string[] {
  return directories.flatMap((directory) => realPathOf(join(directory, 'node_modules')) ?? []);
}

/**
 * The directory and those above it, up to the highest that is part of a project, so a submodule's includes its monorepo.
 * HOME may have a stray package.json or a repository of dotfiles, and counts only if the tool is installed there.
 */
function projectAround(directory: string, tool: Tool, env: Environment): string[] {
  const home = realHome(env);
  const directories = [...upwardFrom(realPathOf(directory) ?? directory)];
  const highest = directories.findLastIndex((one) =>
    isWithin(home, one) ? isWithin(tool.target, join(one, 'node_modules')) : isMarked(one),
  );
  return directories.slice(0, Math.max(highest, 0) + 1);
}

function isMarked(directory: string): boolean {
  return PROJECT_MARKS.some((name) => statOf(join(directory, name)));
}

function realHome(env: Environment): string {
  const home = homeDirectory(env);
  return realPathOf(home) ?? home;
}

/** A worktree's `.git` is a file that leads into the main checkout's. */
function sharedGitDirectory(root: string): string | undefined {
  const own = /^gitdir: (.+)/.exec(readBytes(join(root, '.git'), 0, 4096).toString())?.[1];
  return own && resolve(root, own).replace(/[/\\]worktrees[/\\][^/\\]+$/, '');
}

/** The files and directories that the words name, by themselves or after `--flag=`. */
function pathsAmong(args: string[], cwd: string): string[] {
  return args
    .map((word) => word.replace(/^-[\w-]+=/, ''))
    .flatMap((word) => (word && realPathOf(resolve(cwd, word))) || [])
    .filter((path) => !/^\/(?:$|(?:dev|proc|sys)(?:\/|$))/.test(path));
}

/**
 * Where the links near the top of the project lead: a `dist` on another disk, or a linked package. A link into a
 * manager's store is left out, and so is one to the places where the tool keeps its own state.
 */
function linkTargets(directories: string[], env: Environment): string[] {
  const root = directories.at(-1) ?? '';
  const forState = [realHome(env), ...temporaryDirectories(env).flatMap((path) => realPathOf(path) ?? [])];
  const foldersIn = (directory: string, name: RegExp): string[] =>
    entriesOf(directory).flatMap((entry) =>
      entry.isDirectory() && name.test(entry.name) ? join(directory, entry.name) : [],
    );
  const modules = directories.map((directory) => join(directory, 'node_modules'));
  const folders = new Set([
    ...directories,
    ...modules,
    ...foldersIn(root, /^[^.]/),
    ...modules.flatMap((directory) => foldersIn(directory, /^@/)),
  ]);
  return [...folders]
    .slice(0, MAX_SEARCHED_FOLDERS)
    .flatMap(targetsOfLinksIn)
    .filter((target) => !isWithin(target, root) && !target.split(sep).includes('node_modules'))
    .flatMap((target) => realPathOf(target) ?? [])
    .filter((target) => !isWithin(target, '/dev') && !forState.some((path) => isWithin(path, target)));
}

function targetsOfLinksIn(directory: string): string[] {
  return entriesOf(directory).flatMap((entry) => {
    try {
      return entry.isSymbolicLink() ? resolve(directory, readlinkSync(join(directory, entry.name))) : [];
    } catch {
      // It has just been removed.
      return [];
    }
  });
}
