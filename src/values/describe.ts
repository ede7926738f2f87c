import type { Context } from '../base/context.js';
import { messageOf } from '../base/errors.js';
import type { Tool } from '../project/tool.js';
import { loadSpec } from '../spec-file/load.js';
import { planFor } from '../tools/plan.js';
import { readSpecFromSource } from './program-spec.js';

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
  const [{ protocol, reason, basis }] = plan.choices;
  return { protocol: protocol.name, reason: basis === 'hinted' ? `${reason}, which a handshake must confirm` : reason };
}
