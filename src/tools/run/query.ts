import type { Context } from '../../base/context.js';
import { stampOf } from '../../base/stamp.js';
import type { Cache } from '../../cache/store.js';
import type { Tool } from '../../project/tool.js';
import type { KnownCommands } from '../access.js';

/** How a tool is to be run. */
export interface Manner {
  /** Nobody waits for the answer. */
  background?: boolean;
  /** Narrows how the tool may be started. What is in the cache is served all the same. */
  mayRun?: 'confined' | 'never';
}

/** A tool as one request sees it. */
export interface ToolQuery extends Manner {
  tool: Tool;
  context: Context;
  cache: Cache;
  /** Starts the key of all that is cached about the tool. Copies of one version share it. */
  identity: string;
  watched: Stamps;
  /** The native program behind the tool's launcher. */
  binary?: string;
  /** Called when the answer has to wait for a run. */
  onWait?: () => void;
  known?: KnownCommands;
}

/** By path. A missing file has an empty stamp. */
export type Stamps = Record<string, string>;

export function stampsOf(paths: string[]): Stamps {
  return Object.fromEntries(paths.map((path) => [path, stampOf(path) ?? '']));
}

export function isCurrent(stamps: Stamps): boolean {
  return Object.entries(stamps).every(([path, stamp]) => (stampOf(path) ?? '') === stamp);
}
