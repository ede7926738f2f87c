import type { Context } from '../base/context.js';
import type { ToolEntry } from '../project/bin-list.js';
import type { Layout, Package } from '../project/manifest.js';
import type { Tool } from '../project/tool.js';
import type { ClientName } from '../registry/clients/client.js';
import type { Position } from '../spec/engine.js';
import type { Parsed } from '../spec/parse.js';
import type { OptionSpec, Spec } from '../spec/spec.js';

/** A launcher's command line: the one that was typed, or one that it leads to. */
export interface LauncherLine {
  launcher: string;
  /** The last is the one being completed. */
  words: string[];
  /** A real path. */
  cwd: string;
  /** Chosen by an outer line, such as `yarn workspaces foreach`. */
  packages?: Package[];
  /** The manager's major version, where the line itself names one, as in `corepack pnpm@10`. */
  major?: number;
  /** The words that follow the cursor. */
  after?: readonly string[];
  /** The flags of a runner in front of the manager, such as `--frozen` for `ni`. */
  runnerOptions?: OptionSpec[];
}

/** The packages that a line acts on. */
export interface Scope {
  /** Where the manager starts, after options such as `--cwd`. */
  directory: string;
  packages: Package[];
  /** The line picked the packages, so its command runs in each of them. */
  chosen?: boolean;
  /** A name that could be a script or a tool is only ever a script. */
  scriptsOnly?: boolean;
  /** Where a tool runs when no packages are chosen, if not in `directory`. */
  toolCwd?: string;
  /** A package whose scripts can be run from here too, unless one of `packages` has the name. */
  inherited?: Package;
  /** The workspace's packages, where no layout of ours lists them. */
  members?: Package[];
  /** Scripts of other packages that can be run from here. */
  borrowedScripts?(): Promise<Script[]>;
}

export interface Script {
  name: string;
  body: string;
  owner: Package;
}

/** The tools that a manager can run from a directory. */
export interface Toolbox {
  /** Those of any of the directories, nearest first. */
  list(directories: string[], context: Context): Promise<ToolEntry[]>;
  find(name: string, directory: string, context: Context): Promise<Tool | undefined>;
}

/** All that one package manager does differently from the others. */
export interface Manager {
  layout: Layout;
  /** Whose config files name its registry, where the layout does not tell. */
  client?: ClientName;
  tools: Toolbox;
  /** Its options are the config keys. */
  settings?: Spec;
  /** Whether `.npmrc` holds its config. */
  readsNpmrc?: boolean;
  specFor(line: LauncherLine): Spec;
  /** For a command with a completer of its own: whether we know this position better. Left out: every one. */
  knows?(position: Position): boolean;
  findScope(parsed: Parsed, line: LauncherLine, context: Context): Promise<Scope>;
  /** The line that this one hands its last word to, if any. */
  redirect?(
    parsed: Parsed,
    line: LauncherLine,
    context: Context,
  ): Promise<LauncherLine | undefined> | LauncherLine | undefined;
  /** An installed tool that takes all of the launcher's words, and so is completed in its place. */
  standIn?(line: LauncherLine, context: Context): Tool | undefined;
  /** A part of the launcher that is completed like a tool, by its overlay, such as `bun test`. */
  builtInTool?(parsed: Parsed, line: LauncherLine): { tool: Tool; words: string[] } | undefined;
  /** Whether a script is run in place of the built-in command that has its name. */
  yieldsToScript?(command: string, parsed: Parsed): boolean;
  /** What a script or tool receives of the finished words after its name, if not all of them. */
  forward?(words: string[], parsed: Parsed): string[];
  /** Whether a script can be started only by another script. */
  hidesScript?(name: string): boolean;
  /** The commands that a script may use besides programs, and the manager's line that each stands for. */
  scriptBuiltIns?: Record<string, [launcher: string, ...words: string[]]>;
  /** The variables that it gives a script, besides `INIT_CWD`. */
  scriptVariables?(owner: Package): Promise<Record<string, string>>;
  /** A switch may be written `--flag=false`. */
  switchesTakeValues?: boolean;
  /** The commands to show before a letter is typed. Left out: all of them. */
  everyday?: string[];
  /** The directories whose `node_modules` hold the global packages. */
  globalDirectories?(context: Context, parsed: Parsed): string[];
  /** The directory that holds a link to each package that `link` has registered. */
  linkDirectory?(context: Context, parsed: Parsed): string | undefined;
  /** What `npx` or `bunx` would run from outside the project without fetching it, each with the word that starts it. */
  toolsAtHand?(context: Context, parsed: Parsed): { typed: string; tool: Tool }[];
}
