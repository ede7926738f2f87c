// How a run is set up in each guarded place.
import { join } from 'node:path';
import type { Environment } from '../../base/context.js';
import { isWithin, realPathOf } from '../../base/directories.js';
import { type Confiner, isolatedIn, runConfined } from './confine/confined.js';
import { withNodeGuard } from './node-guard.js';
import type { Place } from './policy.js';
import { type Launch, type Output, runInGroup } from './process-group.js';
import { guardProject, makeMissingCache } from './project-guard.js';
import { recordWriter, type ToolQuery } from './query.js';
import type { Room } from './room.js';
import type { Run } from './run.js';
import { makeScratchDirectory, removeScratchDirectory, temporaryDirectories } from './scratch.js';
import { withThrowawayModules } from './throwaway-modules.js';
import { withNullDevice } from './windows.js';

/** Starts the program with these variables, in this directory. */
export type Launcher = (env: Environment, cwd: string) => Launch;

interface RoomRun {
  place: Place;
  roomEnv: Environment;
  node: string;
  confiner: Confiner | undefined;
}

export async function runInRoom(
  query: ToolQuery,
  launcher: Launcher,
  room: Room,
  { place, roomEnv, node, confiner }: RoomRun,
): Promise<Output & Pick<Run, 'wroteInRoom'>> {
  const { tool, context } = query;
  try {
    let env: Environment = { ...room.env, ...withNullDevice(room.filledIn(roomEnv)) };
    env = withThrowawayModules(env, join(room.root, 'tmp'), tool);
    if (!confiner?.sandbox.holdsChildren)
      env = withNodeGuard(env, room.root, { writable: [room.root], isConfined: confiner !== undefined });
    const launch = { ...launcher(env, place === 'room' ? room.cwd : context.cwd), removeIfOrphaned: room.root };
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

export async function runInGuardedProject(
  query: ToolQuery,
  launcher: Launcher,
  userEnv: Environment,
  confiner: Confiner | undefined,
): Promise<Output> {
  const { context } = query;
  const scratch = makeScratchDirectory(userEnv);
  const run = (): Promise<Output> => {
    const guarded = guardProject(query);
    const rules = { ...guarded, writable: [...guarded.writable, scratch] };
    // The user's own temporary directory is not writable if it lies in the project, or under Landlock if it holds it.
    const temporary = realPathOf(temporaryDirectories(userEnv)[0] ?? scratch) ?? scratch;
    const overlaps = rules.readOnly.some(
      (directory) => isWithin(temporary, directory) || isWithin(directory, temporary),
    );
    const env = withThrowawayModules(overlaps ? { ...userEnv, TMPDIR: scratch } : userEnv, scratch, query.tool);
    const launch = {
      ...launcher(confiner ? env : withNodeGuard(env, scratch, rules), context.cwd),
      removeIfOrphaned: scratch,
    };
    return confiner ? runConfined(confiner, launch, rules) : runInGroup(launch);
  };
  try {
    const output = await run();
    return makeMissingCache(output, context) ? await run() : output;
  } finally {
    removeScratchDirectory(scratch);
  }
}
