import type { Context, Environment } from '../base/context.js';
import type { Tool } from '../project/tool.js';
import { loadOverlays } from './load.js';
import { OVERLAY_VARIABLES } from './overlays.js';

export interface RunEnvironment {
  /** Set for every run: a TAB is no use of the tool, to be counted, logged or answered with news of an update. */
  env: Environment;
  /** Set where the tool may not write in the project. `{scratch}` stands for a throw-away directory. */
  roomEnv?: Environment;
  skipTopHelp?: boolean;
}

/** Conventions that many tools share. */
const COMMON = { DO_NOT_TRACK: '1', NO_UPDATE_NOTIFIER: '1', NO_UPDATE_CHECK: '1' };
/** Every overlay's, since one tool often starts another under a name of its own, as adapters start wrangler. */
const QUIET: Environment = { ...COMMON, ...OVERLAY_VARIABLES };

export async function loadRunEnvironment(tool: Tool, context: Context): Promise<RunEnvironment> {
  const { env, roomEnv, skipHelp } = (await loadOverlays(tool, { ...context, note: () => {} })).overlay ?? {};
  return { env: { ...QUIET, ...env }, roomEnv, skipTopHelp: skipHelp };
}
