// How a run is set up in each guarded place.
import { join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { isWithin, realPathOf } from '../../base/directories.js';
import { type Confiner, isolatedIn, runConfined } from './confine/confined.js';
import { makeMissingCache } from './module-caches.js';
import { withNodeGuard } from './node-guard.js';
import type { Place } from './policy.js';
import { type Launch, type Output, runInGroup } from './process-group.js';
import { guardProject, projectModules } from './project-guard.js';
import { recordWriter, type ToolQuery } from './query.js';
import type { Room } from './room.js';
import type { Run } from './run.js';
import { makeScratchDirectory, removeScratchSoon, temporaryDirectories } from './scratch.js';
import { withThrowawayModules } from './throwaway-modules.js';
import { withNullDevice } from './windows.js';

/** Says how to start the tool with these variables, in this directory. */
export type LaunchIn = (env: Environment, cwd: string) => Launch;

interface RoomRun {
  /** The room itself, or the read-only project with the room's HOME. */
  place: Place;
  /** The variables that the tool's overlay sets in the room. */
  roomEnv: Environment;
  node: string;
  confiner: Confiner | undefined;
}

/** Removes the room afterwards. */
export async function runInRoom(
  query: ToolQuery,
  launchIn: LaunchIn,
  room: Room,
  { place, roomEnv, node, confiner }: RoomRun,
): Promise<Output & Pick<Run, 'wroteInRoom'>> {
  const { tool, context } = query;
  try {
    let env: Environment = { ...room.env, ...withNullDevice(room.filledIn(roomEnv)) };
    env = withThrowawayModules(env, join(room.root, 'tmp'), tool);
    if (!confiner?.sandbox.holdsChildren)
      env = withNodeGuard(env, room.root, { writable: [room.root], isConfined: confiner !== undefined });
    const launch = { ...launchIn(env, place === 'room' ? room.cwd : context.cwd), removeIfOrphaned: room.root };
    const output = await (confiner
      ? runConfined(confiner, launch, isolatedIn(room.root, launch, [node, tool.target, context.cwd], context.env))
      : runInGroup(launch));
    const wroteInRoom = room.writes();
    // Such a tool may write outside the room too, where only the kernel could stop it.
    if (wroteInRoom === 'work') recordWriter(query);
    return { ...output, wroteInRoom };
  } finally {
    room.remove();
  }
}

/** Runs a tool with the user's environment and network, where it cannot write in the project. */
export async function runInGuardedProject(
  query: ToolQuery,
  launchIn: LaunchIn,
  userEnv: Environment,
  confiner: Confiner | undefined,
): Promise<Output> {
  const { tool, context } = query;
  const { args } = launchIn(userEnv, context.cwd);
  const scratch = makeScratchDirectory(userEnv);
  const run = (): Promise<Output> => {
    const guarded = guardProject(query, args);
    const rules = { ...guarded, writable: [...guarded.writable, scratch] };
    let env = mayWriteTemporaryFiles(userEnv, rules.readOnly) ? userEnv : { ...userEnv, TMPDIR: scratch };
    env = withThrowawayModules(env, scratch, tool);
    if (!confiner) env = withNodeGuard(env, scratch, rules);
    const launch = { ...launchIn(env, context.cwd), removeIfOrphaned: scratch };
    return confiner ? runConfined(confiner, launch, rules) : runInGroup(launch);
  };
  try {
    const output = await run();
    return makeMissingCache(output, () => projectModules(query)) ? await run() : output;
  } finally {
    removeScratchSoon(scratch);
  }
}

/** Not if the user's temporary directory lies in the project. Under Landlock, not if the project lies in it either. */
function mayWriteTemporaryFiles(env: Environment, readOnly: string[]): boolean {
  const temporary = realPathOf(temporaryDirectories(env)[0] ?? '');
  return temporary !== undefined && !readOnly.some((path) => isWithin(temporary, path) || isWithin(path, temporary));
}
