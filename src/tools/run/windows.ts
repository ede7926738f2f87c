import { spawnSync } from 'node:child_process';
import { devNull } from 'node:os';
import { join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { isWindows } from '../../base/windows.js';
import { readBytes } from '../../project/bytes.js';
import { shimNodePath } from '../../project/shim.js';
import type { Tool } from '../../project/tool.js';
import type { Launch } from './process-group.js';

type Executable = Pick<Launch, 'file' | 'args' | 'env'>;

/** Captures Node's own flags, as in `#!/usr/bin/env -S node --no-warnings`. */
const NODE_SHEBANG = /^#! *(?:\S*\/env +(?:-S +)?|\S*\/)node((?: +-[\w=.-]+)*) *\r?\n/;

/**
 * What the tool's shim would start, where its files show that. A `.cmd` shim needs cmd.exe, which reads `&` and `%` in
 * the words that were typed, and which would leave the tool running if it were ended alone.
 */
export function behindShim(tool: Tool, node: string, args: string[], env: Environment): Executable | undefined {
  if (!isWindows()) return undefined;
  if (/\.exe$/i.test(tool.target)) return /\.cmd$/i.test(tool.path) ? { file: tool.target, args, env } : undefined;
  const flags = NODE_SHEBANG.exec(readBytes(tool.target, 0, 256).toString())?.[1];
  if (flags === undefined) return undefined;
  const NODE_PATH = [shimNodePath(tool.path), env.NODE_PATH].filter(Boolean).join(';') || undefined;
  return { file: node, args: [...flags.split(' ').filter(Boolean), tool.target, ...args], env: { ...env, NODE_PATH } };
}

/**
 * Overlays name `/dev/null`, or a path below it for a file that cannot be made. To Windows that is a new folder,
 * `C:\dev\null`. Nothing can be made below a file there either, so Node's own stands in.
 */
export function withNullDevice(variables: Environment): Environment {
  if (!isWindows()) return variables;
  const translated = (value?: string): string | undefined =>
    value === '/dev/null' ? devNull : value?.replace(/^\/dev\/null\/(.*)/, (_, rest) => join(process.execPath, rest));
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, translated(value)]));
}

/** Where taskkill is forbidden or fails, the process itself still ends, and Node takes its own children along. */
export function endTree(pid: number): void {
  // By its full path, because Windows looks for a program in the current directory first.
  const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32/taskkill.exe');
  const options = { windowsHide: true, stdio: 'ignore', timeout: 2000 } as const;
  if (spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], options).status !== 0) process.kill(pid, 'SIGKILL');
}
