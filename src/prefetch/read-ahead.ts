import { join } from 'node:path';
import type { Context } from '../base/context.js';
import { realPathOf, upwardFrom } from '../base/directories.js';
import { TAB_BIN } from '../base/installation.js';
import { LruMap } from '../base/recent.js';
import { stampOf } from '../base/stamp.js';
import { afterReply } from '../base/waiting.js';
import { cacheDirectory } from '../base/xdg.js';
import { stopSignal } from '../cache/pending.js';
import { Cache } from '../cache/store.js';
import { findRunnableTool } from '../managers/invocation.js';
import { TOOLS_OF_ANY_LAYOUT } from '../managers/toolboxes.js';
import { directDependencies } from '../project/direct-tools.js';
import { nearestPackage } from '../project/manifest.js';
import { confinementIn } from '../tools/run/confine/confinement.js';
import { runInGroup } from '../tools/run/process-group.js';
import { completeTool } from '../values/complete.js';

const TIME_LIMIT_MS = 5 * 60_000;
const MAX_QUEUED = 4;
/** An install changes one of these, in the package or at the root of its monorepo. */
const INSTALL_FILES = [
  'node_modules/.bin',
  'node_modules/.package-lock.json',
  'node_modules/.modules.yaml',
  'node_modules/.yarn-state.yml',
  '.pnp.cjs',
];

/** By package directory: the state of its install when it was last read ahead. */
const started = new LruMap<string, string>(200);
let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;

/**
 * Reads the help of the project's direct dependencies' tools into the cache, once for each install and one project at a
 * time. A child process does it, because reading evidence and help would hold up the daemon's answers.
 */
export async function readAhead(context: Context): Promise<void> {
  const { env, settings } = context;
  const own = await nearestPackage(realPathOf(context.cwd) ?? context.cwd);
  if (!own || waiting >= MAX_QUEUED || settings.deny.includes('*')) return;
  const cwd = own.directory;
  const installs = [...upwardFrom(cwd)].flatMap((above) =>
    INSTALL_FILES.flatMap((name) => stampOf(join(above, name)) ?? []),
  );
  if (installs.length === 0 || !(await confinementIn(env)).confiner) return;
  const state = JSON.stringify([new Cache(env).generation, stampOf(own.file), installs, settings]);
  if (started.get(cwd) === state) return;
  started.set(cwd, state);
  // The child's results come by way of the disk.
  if (!stampOf(cacheDirectory(env)) || (await directDependencies([own], cwd)).size === 0) return;

  const launch = {
    file: process.execPath,
    args: [TAB_BIN, 'warm', '--ahead'],
    cwd,
    env: { ...env, PWD: cwd, NODE_OPTIONS: undefined },
    timeoutMs: TIME_LIMIT_MS,
    lowPriority: true,
    signal: stopSignal(),
  };
  waiting++;
  const turn = queue.then(() => runInGroup(launch)).finally(() => waiting--);
  queue = turn.catch(() => {});
  await loadIntoMemory((await turn).stdout.split('\n').filter(Boolean), { ...context, cwd });
}

/** Reading a tool's entries from the disk, with code that has not yet run, would be most of its first TAB. */
async function loadIntoMemory(names: string[], context: Context): Promise<void> {
  for (const name of names) {
    await afterReply();
    const now = { ...context, deadline: performance.now() + context.settings.waitMs };
    const tool = await findRunnableTool(name, context.cwd, TOOLS_OF_ANY_LAYOUT, now);
    if (tool) await completeTool(tool, ['-'], { ...now, caller: 'cache' });
  }
}
