import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { readBytes } from '../../project/bytes.js';
import type { ToolQuery } from './query.js';
import GUARD from './scripts/guard.cjs?raw';

export interface GuardRules {
  /** Real paths that it may write below. */
  writable: string[];
  /** Where it may not write. Left out, it writes nowhere but in `writable`, has no network and sends no signals. */
  readOnly?: string[];
  /** The kernel sees to all that, and the guard only keeps children in the process group. */
  isConfined?: boolean;
}

/** It fits `#!/usr/bin/env node`, and not `#!/home/node/bin/bash`. */
const NODE_SHEBANG = /^#!.*\bnode(?:js|\.exe)?\s/;

export const GUARD_FILES = ['guard.cjs', 'guard.json'];

/** Writes the guard into a scratch directory, and returns the environment that loads it into Node. */
export function withNodeGuard(env: Environment, scratch: string, rules: GuardRules): Environment {
  const guard = join(scratch, 'guard.cjs');
  writeFileSync(guard, GUARD);
  writeFileSync(join(scratch, 'guard.json'), JSON.stringify(rules));
  return { ...env, NODE_OPTIONS: [`--require ${JSON.stringify(guard)}`, env.NODE_OPTIONS].filter(Boolean).join(' ') };
}

/** Whether the guard can hold this tool: Node runs it, and it does not hand over to a native program. */
export function isNodeProgram({ tool, binary }: Pick<ToolQuery, 'tool' | 'binary'>): boolean {
  return !binary && (tool.nodeArguments !== undefined || NODE_SHEBANG.test(readBytes(tool.target, 0, 256).toString()));
}
