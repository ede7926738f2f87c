import type { Context } from '../base/context.js';
import type { Tool } from '../project/tool.js';
import type { Answer } from '../spec/answer.js';
import type { CommandSpec, Spec } from '../spec/spec.js';

/** What an overlay may ask of its tool. Each method resolves by the deadline, and none rejects. */
export interface ToolAccess {
  /** The tool's own answer for these words, which need not be the typed ones. */
  ask(words: string[], known?: KnownCommands): Promise<ToolReply>;
  /**
   * The output of a listing command such as `--tasks-simple`, run confined in the project. It is cached until the tool,
   * the project's config files or one of `watch` (absolute paths) changes.
   */
  list(args: string[], watch?: string[]): Promise<string | undefined>;
  /** What the help of a tool with a live protocol says, with the typed subcommands read in full. */
  specOf(words: string[]): Promise<Spec | undefined>;
  /** Completes a command inside this one, as in `c8 mocha --gr`. */
  completeOther(tool: Tool, words: string[], context: Context): Promise<Answer>;
}

export interface ToolReply {
  answer: Answer;
  /** The Spec behind the answer, with the typed subcommands read in full. A live protocol has none. */
  spec?: Spec;
  /** The tool has said nothing, and waiting would not help: it has no evidence, is denied, or prints no help. */
  silent?: boolean;
}

export interface KnownCommands {
  /** Subcommands that the help leaves out. One that is typed is asked for its own help. */
  commands?: CommandSpec[];
  /** The bare `--help` must not be run, because it hangs or starts a server. */
  skipTopHelp?: boolean;
}
