import type { Settings } from './settings.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** Who wants the answer. `src/tools/run/policy.ts` says what each may run. */
export type Caller =
  /** The user pressed TAB, or typed a `tab` command. */
  | 'tab'
  /** A shell plugin that asks on every key. */
  | 'keystroke'
  /** The daemon, preparing the next TAB on a tool that the user has just completed. */
  | 'prefetch'
  /** `tab warm`, for tools that the user may not have named. */
  | 'warm'
  /** The daemon, reading the help of a project's tools before anybody names them. */
  | 'read-ahead'
  /** Only what is already known is wanted. */
  | 'cache';

/** Marks a note as a reason why candidates are missing. Its sentence must be plain to someone who has read no manual. */
export interface Trouble {
  /** The command that would mend it, or that shows how to. */
  cure?: string;
}

/** One request's surroundings. The daemon serves many shells, so nothing reads `process.env` or `process.cwd()`. */
export interface Context {
  cwd: string;
  env: Environment;
  settings: Settings;
  /** When the answer is due, on the clock of `performance.now()`. */
  deadline: number;
  caller: Caller;
  /** How much of the project's files this request has read, in all its copies. */
  spent: { bytes: number };
  /** The process outlives the request, so watching files and renewing answers are worth starting. */
  inDaemon: boolean;
  /** The words of the same command that follow the cursor, as in `npm run <TAB> -w web`. */
  wordsAfter?: readonly string[];
  /** The command runs in other packages' directories too, so no path from `cwd` is right for it. */
  inSeveralDirectories?: boolean;
  /** A person reads the answer in a shell's menu, so an empty word gets the short list. */
  forMenu?: boolean;
  /** Called when the answer has to wait for a tool, so that the shell can say so. */
  onSlowTool?: (name: string) => void;
  /** Adds a sentence to the trace of `tab explain`. One that is a `trouble` is shown without `--trace` too. */
  note(sentence: string, trouble?: Trouble): void;
}
