import type { Context } from '../base/context.js';
import { Cache } from '../cache/store.js';
import { fieldsOf } from '../project/data-file.js';
import { denialOf } from '../project/owners.js';
import type { Tool } from '../project/tool.js';
import { quotePosix } from '../shells/quote.js';
import { fullSpecFiles } from '../spec-file/locate.js';
import { detect } from './detect.js';
import type { Protocol, ProtocolMatch } from './protocols/protocol.js';
import { PROTOCOLS } from './protocols/protocols.js';
import type { ToolQuery } from './run/query.js';
import { PACKAGE_MANAGERS } from './run/room.js';

export interface ProtocolChoice extends ProtocolMatch {
  protocol: Protocol;
}

/** How a tool is to be completed. A `reason` follows "because". */
export type ToolPlan =
  | { kind: 'nothing'; reason: string; cure?: string; lacksEvidence?: boolean }
  | { kind: 'spec'; path: string; reason: string }
  | { kind: 'protocols'; query: ToolQuery; choices: [ProtocolChoice, ...ProtocolChoice[]] };

/** Applies the safety rules and the user's config. It only reads. */
export function planFor(tool: Tool, context: Context): ToolPlan {
  if (tool.neverRun) return nothing("it is a file of the project's own");
  const { user, shipped } = fullSpecFiles(tool, context.env);
  if (user) return { kind: 'spec', path: user, reason: `you have a spec file for it, ${user}` };

  const names = [tool.name, ...(tool.owner ? [tool.owner.name] : [])];
  const { allow, deny, help } = context.settings;
  const allowed = names.filter((name) => Object.hasOwn(allow, name)).map((name) => allow[name])[0];
  if (shipped && !allowed)
    return { kind: 'spec', path: shipped, reason: `its package.json names a spec file, ${shipped}` };
  const denied = denialOf(tool, deny);
  if (denied)
    return nothing(
      `your config denies ${denied === '*' || names.includes(denied) ? 'it' : denied}`,
      `tab allow ${quotePosix(denied)}`,
    );
  if ([...PACKAGE_MANAGERS, 'bun'].some((name) => names.includes(name))) return nothing('it is a package manager');

  const cache = new Cache(context.env);
  const { findings, ...identified } = detect(tool, cache);
  let choices = findings.map(({ index, ...found }): ProtocolChoice => ({
    ...found,
    protocol: PROTOCOLS[index] as Protocol,
  }));
  const named = allowed ?? fieldsOf(tool.owner?.manifest.tab).protocol;
  if (named !== undefined) {
    const where = allowed ? 'your config' : 'its package.json';
    const protocol = protocolNamed(named, choices);
    if (!protocol) return nothing(`${where} names the unknown protocol ${JSON.stringify(named)}`);
    const fallbacks = choices.filter((choice) => choice.protocol.kind !== 'live' && choice.protocol !== protocol);
    choices = [{ protocol, basis: allowed ? 'allowed' : 'declared', reason: `${where} says so` }, ...fallbacks];
  }

  const [first, ...rest] = choices.filter(({ protocol }) => help || protocol.name !== 'help');
  if (first) {
    const trust = first.protocol.kind !== 'live' ? 'help' : first.basis === 'allowed' ? 'allowed' : 'protocol';
    return { kind: 'protocols', query: { tool, context, cache, trust, ...identified }, choices: [first, ...rest] };
  }
  if (choices.length > 0) return nothing('your config turns off the reading of --help', 'tab config set help on');
  const reason = 'nothing in its package.json or its code shows that it handles completion or --help';
  return { kind: 'nothing', reason, cure: `tab allow ${quotePosix(tool.name)}`, lacksEvidence: true };
}

function protocolNamed(name: unknown, detected: ProtocolChoice[]): Protocol | undefined {
  const variant = detected.find(({ protocol }) => protocol.name === name);
  return variant?.protocol ?? PROTOCOLS.findLast((protocol) => protocol.name === name);
}

function nothing(reason: string, cure?: string): ToolPlan {
  return { kind: 'nothing', reason, cure };
}
