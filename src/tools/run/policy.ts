// Whether a tool may run, where, and whether anybody waits for it. Nothing else decides that.
import type { Caller, Context } from '../../base/context.js';

/** What vouches for a run. */
export type Trust =
  /** The user has named its live protocol, with `tab allow`. */
  | 'allowed'
  /** The tool's files show a live protocol. */
  | 'protocol'
  /** They show it plainly, but the tool has yet to answer for the first time. */
  | 'unproven'
  /** They show only that it can describe itself, as with `--help`. */
  | 'help'
  /**
   * It once did real work when asked, or no help lists the subcommand that it would be asked about, or it is one of the
   * project's own packages and uses no argument parser.
   */
  | 'doubtful';

export type Question =
  /** Fixed arguments whose answer is the same everywhere: `--help`, a handshake. */
  | 'about itself'
  /** Fixed arguments whose answer needs the project's files, such as a list of its tasks. */
  | 'about the project'
  /** The tool's own completion protocol, which gets the typed words. */
  | 'live';

export type Place =
  /** An empty directory with a HOME of its own, confined where the kernel can. */
  | 'room'
  /** The user's directory with the room's HOME and environment, always confined. */
  | 'read-only project'
  /** The user's directory and environment, with the project kept from being written. */
  | 'guarded project'
  /** The same with no guard. */
  | 'project';

export interface Situation extends Pick<Context, 'caller' | 'inDaemon'> {
  trust: Trust;
  question: Question;
  /** The config turns the daemon off, so nothing finishes work after the answer. */
  isDaemonOff?: boolean;
  /** The kernel can confine a run on this machine. */
  canConfine: boolean;
  /** Without the kernel, our own guard can keep this tool's writes out of the project. */
  isNodeProgram: boolean;
  /** One of the typed words is a path that leads out of any directory, such as `/srv/app` or `../dist`. */
  namesOutsidePath?: boolean;
}

export interface RunPolicy {
  /** Missing: the tool may not run. */
  place?: Place;
  /** The run must not go ahead if confinement turns out to fail. */
  needsConfinement: boolean;
  /** The caller waits for the run. Otherwise its answer serves a later one. */
  waits: boolean;
  lowPriority: boolean;
  /** When an old answer may be renewed: behind the reply, or before it where nothing would do it later. */
  renews: 'behind' | 'before' | 'never';
}

export function runPolicy(situation: Situation): RunPolicy {
  const { caller, trust, question, canConfine } = situation;
  // Nobody has typed this tool's name.
  const isUnnamed = caller === 'warm' || caller === 'read-ahead';
  const isRisky = isUnnamed || trust === 'doubtful' || question === 'about the project';
  const wanted = placeFor(situation);
  // Only the kernel keeps a native program in the room, and it may go on to run the typed command.
  const mayLeaveRoom = question === 'live' && wanted === 'room' && situation.namesOutsidePath;
  // A live request has the user's environment and network, which is more than confinement can make safe.
  const isSafeEnough = isRisky
    ? canConfine && question !== 'live'
    : canConfine || (trust !== 'unproven' && !mayLeaveRoom);
  const mayRun = mayStartTool(situation) && isSafeEnough;
  const place = mayRun ? wanted : undefined;
  return {
    place,
    needsConfinement: isRisky || trust === 'unproven' || (place === 'guarded project' && !situation.isNodeProgram),
    waits: caller !== 'keystroke',
    lowPriority: isBackground(caller),
    renews: !mayRun || caller === 'prefetch' ? 'never' : isUnnamed || situation.isDaemonOff ? 'before' : 'behind',
  };
}

/** Nobody is waiting for this caller. */
export function isBackground(caller: Caller): boolean {
  return caller === 'prefetch' || caller === 'read-ahead';
}

export function mayStartTool({ caller, inDaemon, trust }: Pick<Situation, 'caller' | 'inDaemon' | 'trust'>): boolean {
  // One `--help` serves every later key, but only a daemon can share that run between keys.
  if (caller === 'keystroke') return inDaemon && trust === 'help';
  return caller !== 'cache';
}

function placeFor({ question, trust, canConfine, isNodeProgram }: Situation): Place {
  if (question !== 'live') return question === 'about the project' ? 'read-only project' : 'room';
  if (trust === 'allowed') return 'project';
  if (trust === 'unproven') return 'read-only project';
  return canConfine || isNodeProgram ? 'guarded project' : 'room';
}
