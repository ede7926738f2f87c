/** The user's config with its defaults filled in. */
export interface Settings {
  /** Tools that may run without evidence: a bin or package name, and the protocol to use (`help` for `--help`). */
  allow: Record<string, string>;
  /** Bin or package names that never run. `*` is every tool. Wins over `allow`. */
  deny: string[];
  /** Whether `--help` is read. */
  help: boolean;
  /** Whether the help of a project's tools is read before a TAB asks for it. */
  readAhead: boolean;
  /** How long a TAB waits. */
  waitMs: number;
  /** How long a tool may run. */
  toolMs: number;
  daemon: boolean;
  /** How long the daemon stays up without a request. */
  idleMs: number;
  /** Whether any package's bin on PATH is completed without a manager in front. */
  bareTools: boolean;
  /** Further commands to complete so, and those that have a completer of their own. */
  commands: string[];
  /** Whether package names and versions are looked up in the registry. */
  registry: boolean;
  /** Whether each TAB and its notes are written to a file. */
  log: boolean;
}

export const MAX_WAIT_MS = 60_000;

export const DEFAULT_SETTINGS: Settings = {
  allow: {},
  deny: [],
  help: true,
  readAhead: true,
  waitMs: 3000,
  toolMs: 10_000,
  daemon: true,
  idleMs: 30 * 60_000,
  bareTools: true,
  commands: [],
  registry: false,
  log: false,
};
