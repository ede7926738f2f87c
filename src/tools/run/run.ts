import type { Context, Environment } from '../../base/context.js';
import { stopSignal } from '../../cache/pending.js';
import { loadRunEnvironment } from '../../overlays/run-environment.js';
import { projectNode } from '../../project/project-node.js';
import { ConfinementError, runConfined } from './confine/confined.js';
import { confinementIn, distrust } from './confine/confinement.js';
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

/** Rejects when the tool could not be started or we stopped it, neither of which says anything about the tool. */
export async function runTool(query: ToolQuery, command: ToolCommand, options: RunOptions): Promise<Run> {
  const { place, needsConfinement, lowPriority = false } = options;
  const { tool, context } = query;
  const signal = stopSignal();
  const { confiner } = place === 'project' ? { confiner: undefined } : await confinementIn(context.env);
  if (!confiner && needsConfinement) throw new Error('it cannot be confined');
  const node = await projectNode(tool, context);
  if (node.remark) context.note(node.remark);
  const { env: quiet, roomEnv = {} } = await loadRunEnvironment(tool, context);
  const freeSlot = await takeSlot(tool.target, context);
  let room: Room | undefined;
  try {
    const userEnv = { ...context.env, PATH: node.searchPath };
    room = place === 'project' ? undefined : new Room(userEnv, node.file, tool.owner);
    const cwd = place === 'room' && room ? room.cwd : context.cwd;
    const overlaid = withNullDevice({ ...quiet, ...room?.filledIn(roomEnv) });
    const env = { ...(room?.env ?? userEnv), PWD: cwd, ...overlaid, ...command.env };
    const launch: Launch = {
      ...programOf(query, command, node.file, env),
      cwd,
      timeoutMs: context.settings.toolMs,
      lowPriority,
      removeIfOrphaned: room?.root,
      signal,
    };
    const started = performance.now();
    const needed = [node.file, tool.target, context.cwd];
    const output = await (confiner && room
      ? runConfined(confiner, launch, { writable: room.root, needed, userEnv: context.env })
      : runInGroup(launch));
    signal.throwIfAborted();
    const { waitMs, toolMs } = context.settings;
    const slow = performance.now() - started >= Math.min(waitMs, toolMs) - 1;
    return { ...output, slow, lowPriority, wroteInRoom: room?.writes() };
  } catch (error) {
    if (confiner && error instanceof ConfinementError) distrust(confiner, context.env);
    throw error;
  } finally {
    room?.remove();
    freeSlot();
  }
}

export function commandLine({ tool }: ToolQuery, { args }: ToolCommand): string {
  return `\`${[tool.name, ...args.map((word) => word || '""')].join(' ')}\``;
}

export function describePlace(place: Place, { cwd }: Context): string {
  return { room: 'the scratch room', 'read-only project': `${cwd}, read-only`, project: cwd }[place];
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
