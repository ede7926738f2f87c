import type { Context, Environment } from '../../base/context.js';
import { wordsWithoutSecrets } from '../../base/secrets.js';
import { stopSignal } from '../../cache/pending.js';
import { loadRunEnvironment } from '../../overlays/run-environment.js';
import { projectNode } from '../../project/project-node.js';
import { withRealRuntime } from '../../project/version-managers/other-runtimes.js';
import { ConfinementError, type Confiner } from './confine/confined.js';
import { confinementIn, distrust } from './confine/confinement.js';
import { type LaunchIn, runInGuardedProject, runInRoom } from './places.js';
import type { Place, RunPolicy } from './policy.js';
import { type Launch, type Output, runInGroup } from './process-group.js';
import type { ToolQuery } from './query.js';
import { Room, type Writes } from './room.js';
import { takeSlot } from './slots.js';
import { behindShim, withNullDevice } from './windows.js';

export interface ToolCommand {
  args: string[];
  env?: Environment;
  /** Another program than the tool's own entry. */
  file?: string;
}

export interface RunOptions extends Partial<Pick<RunPolicy, 'needsConfinement' | 'lowPriority'>> {
  place: Place;
}

export interface Run extends Output {
  /** It outlasted the wait of a TAB. */
  slow: boolean;
  lowPriority: boolean;
  wroteInRoom?: Writes;
}

/** A request of these alone needs no search for credentials, which is slow the first time. */
const OWN_WORDS = ['--help', 'complete', '__complete', '--', ''];

/** Rejects when the tool could not be started or we stopped it, neither of which says anything about the tool. */
export async function runTool(query: ToolQuery, command: ToolCommand, options: RunOptions): Promise<Run> {
  const { tool, context } = query;
  const { place, lowPriority = false } = options;
  const signal = stopSignal();
  const node = await projectNode(tool, context);
  if (node.remark) context.note(node.remark);
  const { env: quiet, roomEnv = {} } = await loadRunEnvironment(tool, context);
  const userEnv = { ...context.env, PATH: await withRealRuntime(tool, node.searchPath, context) };
  const launchIn: LaunchIn = (env, cwd) => ({
    ...programOf(query, command, node.file, { ...withNullDevice(quiet), ...env, PWD: cwd, ...command.env }),
    cwd,
    timeoutMs: context.settings.toolMs,
    lowPriority,
    signal,
  });

  const runInPlace = (): Promise<Output & Pick<Run, 'wroteInRoom'>> => {
    const asTheUser = { ...userEnv, ...withNullDevice(quiet) };
    if (place === 'project') return runInGroup(launchIn(asTheUser, context.cwd));
    return withBestConfiner(query, options, (confiner) => {
      if (place === 'guarded project') return runInGuardedProject(query, launchIn, asTheUser, confiner);
      const room = new Room(userEnv, node.file, tool.owner);
      return runInRoom(query, launchIn, room, { place, roomEnv, node: node.file, confiner });
    });
  };

  const freeSlot = await takeSlot(tool.target, context);
  try {
    const started = performance.now();
    const output = await runInPlace();
    signal.throwIfAborted();
    const { waitMs, toolMs } = context.settings;
    return { ...output, slow: performance.now() - started >= Math.min(waitMs, toolMs) - 1, lowPriority };
  } finally {
    freeSlot();
  }
}

/** If a sandbox cannot be set up for this run, the next one is tried. A run that was to be confined never goes without. */
async function withBestConfiner<Result>(
  { context: { env } }: ToolQuery,
  { needsConfinement }: RunOptions,
  run: (confiner: Confiner | undefined) => Promise<Result>,
): Promise<Result> {
  let { confiner } = await confinementIn(env);
  if (!confiner && needsConfinement) throw new Error('it cannot be confined');
  for (;;) {
    try {
      return await run(confiner);
    } catch (error) {
      if (!confiner || !(error instanceof ConfinementError)) throw error;
      distrust(confiner, env);
      confiner = (await confinementIn(env, confiner.sandbox)).confiner;
      if (!confiner) throw new Error(`its confinement could not be set up (${error.message})`);
    }
  }
}

/** The command as `tab explain` and the log show it. Its words may come from a script, credentials and all. */
export function commandLine({ tool }: ToolQuery, { args }: ToolCommand): string {
  const all = [tool.name, ...args];
  const words = args.every((word) => OWN_WORDS.includes(word)) ? all : wordsWithoutSecrets(all);
  return `\`${words.map((word) => word || '""').join(' ')}\``;
}

export function describePlace(place: Place, { cwd }: Context): string {
  if (place === 'room') return 'an empty temporary directory';
  return place === 'project' ? cwd : `${cwd}, ${place === 'guarded project' ? 'where it may not write' : 'read-only'}`;
}

/** The hooks of Plug'n'Play go in NODE_OPTIONS, as Yarn puts them, so that the tool's children get them too. */
function programOf(
  { tool }: ToolQuery,
  { file, args }: ToolCommand,
  node: string,
  env: Environment,
): Pick<Launch, 'file' | 'args' | 'env'> {
  if (file !== undefined) return { file, args, env };
  if (!tool.nodeArguments) return behindShim(tool, node, args, env) ?? { file: tool.path, args, env };
  const hooks = tool.nodeArguments.slice(0, -1).map((word) => JSON.stringify(word));
  const NODE_OPTIONS = [env.NODE_OPTIONS, ...hooks].filter(Boolean).join(' ');
  return { file: node, args: [...tool.nodeArguments.slice(-1), ...args], env: { ...env, NODE_OPTIONS } };
}
