import type { Context } from '../../base/context.js';
import type { Tool } from '../../project/tool.js';
import { hasWordStarting } from '../../spec/fitting.js';
import type { Overlay } from '../../spec/overlay.js';

/** One TAB on a tool. */
export interface ToolRequest {
  tool: Tool;
  /** The tool's arguments, the last being completed. */
  words: string[];
  overlay: Overlay;
  /** A spec file describes the whole tool. */
  hasSpec: boolean;
  context: Context;
}

/** What the sources of one value are asked. */
export interface SourceQuery extends ToolRequest {
  /** The word so far, less any earlier items of a list. */
  typed: string;
  /** What is wanted holds `typed` further in, at the start of one of its words. */
  inner?: boolean;
  /** The line's arguments, which choose a test runner's files. */
  filters?: string[];
  /** What the line has already given each named part, such as `package` or `task`. */
  bound: Map<string, string[]>;
}

/** Tests whether a value fits the typed word. It is called for each of thousands of names. */
export function wordTest({ typed, inner }: SourceQuery): (value: string) => boolean {
  if (!inner) return (value) => value.startsWith(typed);
  // This rules out most values, and unlike the exact test it copies none.
  const anywhere = new RegExp(typed.replace(/\W/g, '\\$&'), 'i');
  return (value) => anywhere.test(value) && hasWordStarting(value, typed);
}
