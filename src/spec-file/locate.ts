import { basename, join, resolve } from 'node:path';
import type { Environment } from '../base/context.js';
import { cachedByStamp, statOf } from '../base/stamp.js';
import { readTextFile } from '../base/text-file.js';
import { configDirectory } from '../base/xdg.js';
import { fieldsOf } from '../project/data-file.js';
import type { Tool } from '../project/tool.js';

export interface SpecFiles {
  user?: string;
  /** The one that the tool's package.json names. */
  shipped?: string;
}

export function userSpecPath(tool: Tool, env: Environment): string {
  return join(configDirectory(env), 'specs', `${basename(tool.name)}.json`);
}

export function specFilesOf(tool: Tool, env: Environment): SpecFiles {
  const user = userSpecPath(tool, env);
  const { spec } = fieldsOf(tool.owner?.manifest.tab);
  return {
    user: statOf(user) && user,
    shipped: tool.owner && typeof spec === 'string' ? resolve(tool.owner.directory, spec) : undefined,
  };
}

/** The spec files that stand in for the tool. One that holds only an overlay does not: the tool is asked as usual. */
export function fullSpecFiles(tool: Tool, env: Environment): SpecFiles {
  const { user, shipped } = specFilesOf(tool, env);
  const ifFull = (path: string | undefined): string | undefined => (path && !isOnlyOverlay(path) ? path : undefined);
  return { user: ifFull(user), shipped: ifFull(shipped) };
}

/** Told from the keys alone, so that a slip in an overlay costs only the overlay. Neither key has another use. */
const isOnlyOverlay = cachedByStamp((path) => {
  try {
    const text = readTextFile(path);
    return /"overlay"\s*:/.test(text) && !/"spec"\s*:/.test(text);
  } catch {
    return false;
  }
});

/** Ends a sentence that tells the user to write a spec file. */
export const SPEC_FILE_SAMPLE =
  'such as: {"version": 1, "spec": {"name": "tool", "commands": [{"name": "build"}], "options": [{"names": ["--fast"]}]}}';
