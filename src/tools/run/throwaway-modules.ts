import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { statOf } from '../../base/stamp.js';
import type { Tool } from '../../project/tool.js';
import SCRIPT from './scripts/throwaway-modules.cjs?raw';

/**
 * A Plug'n'Play project may have no `node_modules`, and some tools stop if they cannot make their cache there. A TAB
 * must not make it, so they get one in `scratch`.
 */
export function withThrowawayModules(env: Environment, scratch: string, { owner }: Tool): Environment {
  const modules = owner?.pnp && join(dirname(owner.pnp.hook), 'node_modules');
  if (!modules || statOf(modules)) return env;
  const script = join(scratch, 'throwaway-modules.cjs');
  writeFileSync(script, SCRIPT);
  const NODE_OPTIONS = [env.NODE_OPTIONS, `--require ${JSON.stringify(script)}`].filter(Boolean).join(' ');
  return { ...env, NODE_OPTIONS, TAB_MISSING_MODULES: modules };
}
