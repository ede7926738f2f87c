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
  resident: boolean;
  /** Adds a sentence to what `tab explain` prints. */
  note(sentence: string): void;
}
