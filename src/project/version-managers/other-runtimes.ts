// A tool may start with `#!/usr/bin/env bun`, and that `bun` may be a shim, which would download what is missing.
import { delimiter, join } from 'node:path';
import type { Context } from '../../base/context.js';
import { findToolOnPath } from '../bins.js';
import { readBytes } from '../bytes.js';
import type { Tool } from '../tool.js';
import { isShim, readShimChoice } from './version-managers.js';

const OTHER_RUNTIME = /^#!\S*env .*?\b(bun|deno)\s/;

/** `searchPath`, with the real Bun or Deno first if the tool needs one. Throws if there is nothing but a shim. */
export async function withRealRuntime(tool: Tool, searchPath: string, { cwd, env }: Context): Promise<string> {
  const name = OTHER_RUNTIME.exec(readBytes(tool.target, 0, 256).toString())?.[1];
  if (name === undefined) return searchPath;
  const directories = searchPath.split(delimiter);
  const programIn = (directory: string): Tool | undefined => findToolOnPath(name, { PATH: directory });
  const first = programIn(searchPath);
  if (!first || !isShim(first)) return searchPath;

  const choice = await readShimChoice(first, cwd, env);
  const pinned = (choice?.pins ?? []).flatMap((pin) => choice?.installed(pin) ?? []);
  const candidates = [...pinned.flatMap((install) => [join(install, 'bin'), install]), ...directories];
  const real = candidates.find((directory) => {
    const program = programIn(directory);
    return program && !isShim(program);
  });
  if (!real)
    throw new Error(`it needs ${name}, and ${first.path} is only a version manager's shim, which might install it`);
  return [real, ...directories].join(delimiter);
}
