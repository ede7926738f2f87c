import type { Settings } from './settings.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** One request's surroundings. The daemon serves many shells, so nothing reads `process.env` or `process.cwd()`. */
export interface Context {
  cwd: string;
  env: Environment;
  settings: Settings;
  /** When the answer is due, on the clock of `performance.now()`. */
  deadline: number;
  /** The process outlives the request, so refreshing and fetching ahead are worth starting. */
  inDaemon: boolean;
  /** The words of the same command that follow the cursor, as in `npm run <TAB> -w web`. */
  wordsAfter?: readonly string[];
  /** The command runs in other packages' directories too, so no path from `cwd` is right for it. */
  inSeveralDirectories?: boolean;
  /** A person reads the answer in a shell's menu, so an empty word gets the short list. */
  forMenu?: boolean;
  /** A plugin asks on every key, so no tool is waited for and no live tool is started. */
  whileTyping?: boolean;
  /** Called when the answer has to wait for a tool, so that the shell can say so. */
  onSlowTool?: (name: string) => void;
  /** Adds a sentence to what `tab explain` prints. */
  note(sentence: string): void;
}
