import type { Context } from '../base/context.js';
import { messageOf } from '../base/errors.js';
import type { Tool } from '../project/tool.js';
import { loadSpec } from '../spec-file/load.js';
import type { Answer } from '../spec/answer.js';
import type { ToolAccess } from '../tools/access.js';
import { askTool, giveUp, listFromTool, specFromTool } from '../tools/ask.js';
import { planFor } from '../tools/plan.js';
import type { Manner } from '../tools/run/query.js';
import { withValues } from './complete.js';
import { readSpecFromSource } from './program-spec.js';

/** `words` are the tool's arguments, the last being completed. Resolves by the deadline, and never rejects. */
export function completeTool(tool: Tool, words: string[], context: Context, manner: Manner = {}): Promise<Answer> {
  const access: ToolAccess = {
    ask: (asked, known) => askTool(tool, asked, context, { ...manner, known }),
    list: (args, watch = []) => listFromTool(tool, args, watch, context, manner),
    specOf: (asked) => specFromTool(tool, asked, context, manner),
    completeOther: (other, asked, inner) => completeTool(other, asked, inner, manner),
  };
  return withValues(tool, words, context, access).catch((error: unknown) => giveUp(tool, error, context).answer);
}

/** How a tool would be completed, and why. Runs nothing. */
export async function describeTool(
  tool: Tool,
  context: Context,
): Promise<{ protocol: string | undefined; reason: string }> {
  const plan = planFor(tool, context);
  if (plan.kind === 'nothing') {
    const isRead = plan.lacksEvidence && context.settings.help && (await readSpecFromSource(tool, context));
    return {
      protocol: undefined,
      reason: isRead ? `${plan.reason}, so its flags are read from its source` : plan.reason,
    };
  }
  if (plan.kind === 'spec') {
    return loadSpec(plan.path, context).then(
      () => ({ protocol: 'spec', reason: plan.reason }),
      (error: unknown) => ({ protocol: undefined, reason: messageOf(error) }),
    );
  }
  const [{ protocol, reason, trust }] = plan.choices;
  return { protocol: protocol.name, reason: trust === 'hinted' ? `${reason}, which a handshake must confirm` : reason };
}
