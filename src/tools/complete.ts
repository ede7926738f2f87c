import type { Context } from '../base/context.js';
import { messageOf } from '../base/errors.js';
import { withProjectNames } from '../overlays/tasks/tasks.js';
import type { Tool } from '../project/tool.js';
import { loadSpec } from '../spec-file/load.js';
import type { Answer } from '../spec/answer.js';
import type { ToolAccess } from './access.js';
import { askTool, giveUp, listFromTool, specFromTool } from './ask.js';
import { planFor } from './choose/plan.js';

/** `words` are the tool's arguments, the last being completed. Resolves by the deadline, and never rejects. */
export function completeTool(tool: Tool, words: string[], context: Context): Promise<Answer> {
  const access: ToolAccess = {
    ask: (asked, known) => askTool(tool, asked, context, known),
    list: (args, watch = []) => listFromTool(tool, args, watch, context),
    specOf: (asked) => specFromTool(tool, asked, context),
    completeOther: completeTool,
  };
  return withProjectNames(tool.name, words, context, async () => (await access.ask(words)).answer).catch(
    (error: unknown) => giveUp(tool, error, context).answer,
  );
}

/** How a tool would be completed, and why. Runs nothing. */
export async function describeTool(
  tool: Tool,
  context: Context,
): Promise<{ protocol: string | undefined; reason: string }> {
  const plan = planFor(tool, context);
  if (plan.kind === 'nothing') return { protocol: undefined, reason: plan.reason };
  if (plan.kind === 'spec') {
    return loadSpec(plan.path, context).then(
      () => ({ protocol: 'spec', reason: plan.reason }),
      (error: unknown) => ({ protocol: undefined, reason: messageOf(error) }),
    );
  }
  const [{ protocol, reason, trust }] = plan.choices;
  return { protocol: protocol.name, reason: trust === 'hinted' ? `${reason}, which a handshake must confirm` : reason };
}
