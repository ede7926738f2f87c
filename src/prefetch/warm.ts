import type { Caller, Context } from '../base/context.js';
import { toolsSettled } from '../cache/pending.js';
import type { Tool } from '../project/tool.js';
import type { Answer } from '../spec/answer.js';
import { commonCommands } from '../tools/likely-commands.js';
import { completeTool } from '../values/complete.js';
import { describeTool } from '../values/describe.js';

export interface Warmed {
  tool: Tool;
  /** `skipped`: the tool is not one that may be run. */
  result: 'ready' | 'skipped' | 'failed';
  /** Why it was skipped. It follows "because". */
  reason?: string;
}

/** Long enough for the few runs that one page may take: the room, the project and a fuller page. */
const RUNS_PER_PAGE = 5;

/**
 * Fills the cache, one run at a time: every tool's top page, each reported as it ends, and then their common
 * subcommands. `contextNow` is asked before each step, so that a denial holds from the moment that it is made.
 */
export async function* warm(tools: Tool[], contextNow: () => Promise<Context>, caller: Caller): AsyncGenerator<Warmed> {
  const complete = async (tool: Tool, words: string[]): Promise<Answer> => {
    const context = await contextNow();
    const deadline = performance.now() + RUNS_PER_PAGE * context.settings.toolMs;
    const answer = await completeTool(tool, words, { ...context, deadline, caller });
    await toolsSettled();
    return answer;
  };
  const deeper: [Tool, string][] = [];
  for (const tool of tools) {
    const { protocol, reason } = await describeTool(tool, await contextNow());
    if (protocol === undefined) {
      yield { tool, result: 'skipped', reason };
      continue;
    }
    const [first, flags] = [await complete(tool, ['']), await complete(tool, ['-'])];
    deeper.push(...commonCommands(first).map((name): [Tool, string] => [tool, name]));
    yield { tool, result: first.candidates.length + flags.candidates.length > 0 ? 'ready' : 'failed' };
  }
  for (const [tool, name] of deeper) await complete(tool, [name, '-']);
}
