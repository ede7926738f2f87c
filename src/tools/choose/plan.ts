import { basename, join, resolve } from 'node:path';
import type { Context } from '../../base/context.js';
import { statOf } from '../../base/stamp.js';
import { configDirectory } from '../../base/xdg.js';
import { fieldsOf } from '../../project/data-file.js';
import type { Tool } from '../../project/tool.js';
import { Cache } from '../cache/store.js';
import { detect } from './detect.js';
import type { Finding, Protocol } from '../protocols/protocol.js';
import { PROTOCOLS } from '../protocols/protocols.js';
import { PACKAGE_MANAGERS } from '../run/room.js';
import type { ToolQuery } from '../cache/query.js';

export interface Choice extends Finding {
  protocol: Protocol;
}

/** How a tool is to be completed. A `reason` follows "because". */
export type Plan =
  | { kind: 'nothing'; reason: string }
  | { kind: 'spec'; path: string; reason: string }
  | { kind: 'protocols'; query: ToolQuery; choices: [Choice, ...Choice[]] };

/** Applies the safety rules and the user's config. It only reads. */
export function planFor(tool: Tool, context: Context): Plan {
  const path = join(configDirectory(context.env), 'specs', `${basename(tool.name)}.json`);
  if (statOf(path)) return { kind: 'spec', path, reason: `you have a spec file for it, ${path}` };

  const names = [tool.name, ...(tool.owner ? [tool.owner.name] : [])];
  const { allow, deny, help } = context.settings;
  const allowed = names.filter((name) => Object.hasOwn(allow, name)).map((name) => allow[name])[0];
  const declaration = fieldsOf(tool.owner?.manifest.tab);
  if (!allowed && tool.owner && typeof declaration.spec === 'string') {
    const declared = resolve(tool.owner.directory, declaration.spec);
    return { kind: 'spec', path: declared, reason: `its package.json names a spec file, ${declared}` };
  }
  if (deny.some((name) => name === '*' || names.includes(name))) return nothing('your config denies it');
  if ([...PACKAGE_MANAGERS, 'bun'].some((name) => names.includes(name))) return nothing('it is a package manager');

  const cache = new Cache(context.env);
  const { findings, ...identified } = detect(tool, cache);
  let choices = findings.map(({ index, ...found }): Choice => ({ ...found, protocol: PROTOCOLS[index] as Protocol }));
  const named = allowed ?? declaration.protocol;
  if (named !== undefined) {
    const where = allowed ? 'your config' : 'its package.json';
    const protocol = protocolNamed(named, choices);
    if (!protocol) return nothing(`${where} names the unknown protocol ${JSON.stringify(named)}`);
    const fallbacks = choices.filter((choice) => choice.protocol.kind !== 'live' && choice.protocol !== protocol);
    choices = [{ protocol, trust: allowed ? 'allowed' : 'declared', reason: `${where} says so` }, ...fallbacks];
  }

  const [first, ...rest] = choices.filter(({ protocol }) => help || protocol.name !== 'help');
  if (first) return { kind: 'protocols', query: { tool, context, cache, ...identified }, choices: [first, ...rest] };
  return nothing(
    choices.length > 0
      ? 'your config turns off the reading of --help'
      : 'nothing in its package.json or its code shows that it handles completion or --help',
  );
}

function protocolNamed(name: unknown, detected: Choice[]): Protocol | undefined {
  const variant = detected.find(({ protocol }) => protocol.name === name);
  return variant?.protocol ?? PROTOCOLS.findLast((protocol) => protocol.name === name);
}

function nothing(reason: string): Plan {
  return { kind: 'nothing', reason };
}
