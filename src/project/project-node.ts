import { basename, delimiter, dirname, isAbsolute, join } from 'node:path';
import type { Context } from '../base/context.js';
import { entriesOf } from '../base/directories.js';
import { statOf } from '../base/stamp.js';
import { findToolOnPath } from './bins.js';
import { isNative } from './native.js';
import type { Tool } from './tool.js';
import { VERSION_MANAGERS, type VersionManager } from './version-managers.js';

/** The Node that a tool is run with. */
export interface ProjectNode {
  /** A real Node, and never a shim. */
  file: string;
  /** PATH as a package manager would set it, with that Node ahead of a version manager's shim. */
  searchPath: string;
  /** A sentence for `tab explain`, where there was a choice. */
  remark?: string;
}

const NODE_IN_INSTALL = process.platform === 'win32' ? 'node.exe' : 'bin/node';

/** Worked out from files, because a shim needs the user's HOME, and Volta's and mise's download what is missing. */
export async function projectNode(tool: Tool, { cwd, env }: Context): Promise<ProjectNode> {
  const path = [dirname(tool.path), ...(env.PATH?.split(delimiter) ?? []), dirname(process.execPath)];
  const first = nodeIn(path);
  const manager = first && !isRealNode(first) ? managerBehind(first) : undefined;
  if (!first || !manager) {
    return { file: first && isRealNode(first) ? first.target : process.execPath, searchPath: path.join(delimiter) };
  }

  const root = rootOf(first);
  const wanted = (await manager.wanted({ cwd, env, root })).filter(
    (version) => version !== undefined && version !== '',
  );
  const installed = (wanted as string[]).map((version) =>
    version === 'system' ? systemNode(path) : installedNode(join(root, manager.installs), version),
  );
  const file = installed.find(Boolean) ?? process.execPath;
  const shimAt = path.findIndex(
    (directory) => isAbsolute(directory) && join(directory, basename(first.path)) === first.path,
  );
  return {
    file,
    searchPath: path.toSpliced(Math.max(shimAt, 0), 0, dirname(file)).join(delimiter),
    remark:
      installed[0] || wanted.length === 0
        ? `\`node\` is a shim of ${manager.name}, so the tool is run with ${file}.`
        : `${manager.name} asks for Node ${wanted[0]} here, which is not installed, so the tool is run with ${file}.`,
  };
}

function nodeIn(path: string[]): Tool | undefined {
  return findToolOnPath('node', { PATH: path.join(delimiter) });
}

/** Volta's and mise's shims are native too, but link to a program of another name. */
function isRealNode({ target }: Tool): boolean {
  return basename(target).startsWith('node') && isNative(target);
}

function systemNode(path: string[]): string | undefined {
  return path.map((directory) => nodeIn([directory])).find((node) => node && isRealNode(node))?.target;
}

function rootOf(shim: Tool): string {
  return dirname(dirname(shim.path));
}

/** By the layout around the shim, or by name where no Node is installed yet. */
function managerBehind(shim: Tool): VersionManager | undefined {
  const root = rootOf(shim);
  const names = `${basename(root)} ${basename(shim.target)}`.toLowerCase();
  return (
    VERSION_MANAGERS.find(({ installs }) => statOf(join(root, installs))) ??
    VERSION_MANAGERS.find(({ name }) => names.includes(name))
  );
}

/** `22` means the newest 22 that is installed. A project's file can only pick among these, and never name a path. */
function installedNode(installs: string, wanted: string): string | undefined {
  const version = wanted.replace(/^(?:prefix:|v(?=\d))|\/\*$/g, '').replace('lts/', 'lts-');
  const newestFirst = entriesOf(installs)
    .map(({ name }) => name)
    .filter((name) => statOf(join(installs, name, NODE_IN_INSTALL))?.isFile())
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  const name =
    newestFirst.find((one) => one === version) ??
    newestFirst.find((one) => (version === 'latest' ? /^\d/.test(one) : one.startsWith(`${version}.`)));
  return name && join(installs, name, NODE_IN_INSTALL);
}
