import type { Environment } from '../../base/context.js';
import { stopSignal } from '../../cache/pending.js';
import { loadRunEnvironment } from '../../overlays/run-environment.js';
import { projectNode } from '../../project/project-node.js';
import { ConfinementError, runConfined } from './confine/confined.js';
import { confinementIn, distrust } from './confine/confinement.js';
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

/**
 * - `project`: the user's directory and environment, with no guard. Only for a tool's own completion protocol.
 * - `room`: the scratch room, confined where the kernel can.
 * - `read-only project`: the user's directory with the room's HOME and environment. It takes confinement.
 */
export type Place = 'project' | 'room' | 'read-only project';

export interface Run extends Output {
  /** It outlasted the wait of a TAB. */
  slow: boolean;
  confined: boolean;
  wroteInRoom?: Writes;
}

/** Rejects when the tool could not be started or we stopped it, neither of which says anything about the tool. */
export async function runTool(query: ToolQuery, invocation: ToolCommand, place: Place): Promise<Run> {
  const { tool, context } = query;
  const signal = stopSignal();
  const { confiner } = place === 'project' ? { confiner: undefined } : await confinementIn(context.env);
  if (!confiner && (place === 'read-only project' || query.mayRun)) throw new Error('it cannot be confined');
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
    const env = { ...(room?.env ?? userEnv), PWD: cwd, ...overlaid, ...invocation.env };
    const launch: Launch = {
      ...programOf(query, invocation, node.file, env),
      cwd,
      timeoutMs: context.settings.toolMs,
      lowPriority: query.background ?? false,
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
    return { ...output, slow, confined: confiner !== undefined, wroteInRoom: room?.writes() };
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
