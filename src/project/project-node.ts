import { basename, delimiter, dirname, isAbsolute, join } from 'node:path';
import type { Context } from '../base/context.js';
import { cachedByStamp, EXPANSION, statOf } from '../base/stamp.js';
import { findToolOnPath } from './bins.js';
import { fileHolds } from './byte-search.js';
import { isNative } from './native.js';
import type { Tool } from './tool.js';
import { textAt } from './version-managers/pin-files.js';
import { readShimChoice } from './version-managers/version-managers.js';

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
/** Node exports the first to its addons. A build that keeps its code in a shared library names that instead. */
const NODE_MARKERS = ['node_module_register', 'libnode.'];

/** Worked out from files, because a shim needs the user's HOME, and many download what is missing. */
export async function projectNode(tool: Tool, context: Context): Promise<ProjectNode> {
  const path = [dirname(tool.path), ...(context.env.PATH?.split(delimiter) ?? []), dirname(process.execPath)];
  const first = nodeIn(path);
  if (!first || isRealNode(first.target))
    return { file: first?.target ?? process.execPath, searchPath: path.join(delimiter) };

  const { file, remark } = await nodeBehindShim(first, path, context);
  const shimAt = path.findIndex(
    (directory) => isAbsolute(directory) && join(directory, basename(first.path)) === first.path,
  );
  return { file, searchPath: path.toSpliced(Math.max(shimAt, 0), 0, dirname(file)).join(delimiter), remark };
}

async function nodeBehindShim(
  shim: Tool,
  path: string[],
  { cwd, env }: Context,
): Promise<Omit<ProjectNode, 'searchPath'>> {
  const choice = await readShimChoice(shim, cwd, env);
  const installed = (choice?.pins ?? []).map((pin) => {
    if (pin.version === 'system') return nextRealNode(path);
    const directory = choice?.installed(pin);
    return directory && statOf(join(directory, NODE_IN_INSTALL)) && join(directory, NODE_IN_INSTALL);
  });
  const file = installed.find(Boolean) ?? globalNodeOfPnpm(shim) ?? nextRealNode(path) ?? process.execPath;
  const why =
    choice && !installed[0]
      ? `${choice.manager} asks for Node ${choice.pins[0]?.version} here, which is not installed`
      : `\`node\` is a shim${choice ? ` of ${choice.manager}` : ''}`;
  return { file, remark: `${why}, so the tool is run with ${file}.` };
}

function nodeIn(path: string[]): Tool | undefined {
  return findToolOnPath('node', { PATH: path.join(delimiter) });
}

function nextRealNode(path: string[]): string | undefined {
  return path.map((directory) => nodeIn([directory])?.target).find((file) => file && isRealNode(file));
}

/** pnpm's shim is a copy of pnpm, and a file beside it names what it runs where a project pins nothing. */
function globalNodeOfPnpm({ path }: Tool): string | undefined {
  const target = textAt(join(dirname(path), '.pnpm-shim-v1-node-target')).trim();
  return isAbsolute(target) && isRealNode(target) ? target : undefined;
}

const holdsNode = cachedByStamp((file) => isNative(file) && fileHolds(file, NODE_MARKERS), EXPANSION.none);

/** A shim may be native and called `node` too, so only the program's contents tell. */
function isRealNode(file: string): boolean {
  return file === process.execPath || (basename(file).startsWith('node') && holdsNode(file) === true);
}
