import type { Environment } from '../base/context.js';

/** A shell's script moves NODE_OPTIONS aside, so that no `--require` loads into this process. Tools still get it. */
export function userEnvironment(): Environment {
  const { TAB_NODE_OPTIONS, ...env } = process.env;
  if (TAB_NODE_OPTIONS === undefined) return env;
  const { NODE_OPTIONS: _emptied, ...others } = env;
  return TAB_NODE_OPTIONS ? { ...others, NODE_OPTIONS: TAB_NODE_OPTIONS } : others;
}
